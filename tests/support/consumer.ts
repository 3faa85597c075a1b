import { execSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll } from "vitest";
import { sharedFolder } from "./shared.ts";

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

export const versionIn = (folder) =>
  JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).version;

/** A package at the version that this project has installed. */
export const locked = (name) => `${name}@${versionIn(`node_modules/${name}`)}`;

/** The package's tarball, and the git repository that it was packed from. Made once in a run. */
export async function packed() {
  const folder = await sharedFolder("packed", (folder) => {
    // In a copy, since npm 10 builds even so, and other tests are reading `dist`.
    const repository = join(folder, "repository");
    createRepository(repository);
    symlinkSync(resolve("node_modules"), join(repository, "node_modules"), "junction");
    cpSync("dist", join(repository, "dist"), { recursive: true });
    // The install from the git repository tests the script that builds.
    run(`npm pack --ignore-scripts --pack-destination "${folder}"`, repository);
  });
  return {
    repository: join(folder, "repository"),
    tarball: join(folder, `preact-signpost-${versionIn(".")}.tgz`),
  };
}

/** Runs a plain `npm install` of these packages in a folder, which need not exist yet. */
export function install(folder, packages) {
  mkdirSync(folder, { recursive: true });
  const manifest = join(folder, "package.json");
  if (!existsSync(manifest)) writeFileSync(manifest, '{ "private": true, "type": "module" }');
  run(`npm install --prefer-offline --no-audit --no-fund ${packages.join(" ")}`, folder);
}

/**
 * Copies an app to `folder`, with the tarball, Preact, signals and zod in its `node_modules`.
 * Those are installed once in a run, at this project's versions.
 */
export async function copyInstalledApp(app, folder) {
  const { tarball } = await packed();
  const installed = await sharedFolder("installed", (folder) =>
    install(folder, [`"${tarball}"`, ...["preact", "@preact/signals", "zod"].map(locked)]),
  );
  cpSync(installed, folder, { recursive: true });
  cpSync(app, folder, { recursive: true });
}

/** The exports of `tests/plugins`, whose packages are installed by the first test that asks. */
export async function otherPlugins() {
  await sharedFolder("plugins", () => run("node .ci/install.js tests/plugins"));
  return import("../plugins/index.ts");
}
