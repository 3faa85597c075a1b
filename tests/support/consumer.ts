import { execSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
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
function createRepository(folder) {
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

const versionIn = (folder) =>
  JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).version;

/** A package at the version that this project has installed. */
export const locked = (name) => `${name}@${versionIn(`node_modules/${name}`)}`;

/** Where `pack` puts the copy of the project, and its tarball. */
export const packedIn = (scratch) => ({
  repository: join(scratch, "repository"),
  tarball: join(scratch, `preact-signpost-${versionIn(".")}.tgz`),
});

/** Packing builds, so it happens in a copy, out of the way of the tests that read `dist`. */
export function pack(scratch) {
  const { repository, tarball } = packedIn(scratch);
  createRepository(repository);
  symlinkSync(resolve("node_modules"), join(repository, "node_modules"), "junction");
  run(`npm pack --pack-destination "${scratch}"`, repository);
  return tarball;
}

/** The app in `tests/package/app`, with these packages installed. */
export function installApp(folder, packages) {
  cpSync("tests/package/app", folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run(`npm install --prefer-offline ${packages.join(" ")}`, folder);
}
