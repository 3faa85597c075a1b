import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

export function run(command, cwd = ".") {
  // Without what `npm test` and vitest put there, as in a user's shell.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_ENV|VITEST)/.test(name),
    ),
  );
  try {
    return execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${command} failed:\n${error.stdout}\n${error.stderr}`);
  }
}

/** A folder outside the checkout, removed after the tests of this file. */
export function useScratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "signpost-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A git repository of the files as they are now, committed or not. */
export function createRepository(folder) {
  for (const file of run("git ls-files --cached --others --exclude-standard")
    .trim()
    .split("\n")
    .filter(existsSync)) {
    cpSync(file, join(folder, file));
  }
  run(
    "git init -q && git add -A && git -c user.name=Test -c user.email=test@app.example commit -qm Snapshot",
    folder,
  );
}

/** The app in `tests/package/app`, with these packages installed. */
export function installApp(folder, packages) {
  cpSync("tests/package/app", folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run(`npm install --prefer-offline ${packages.join(" ")}`, folder);
}
