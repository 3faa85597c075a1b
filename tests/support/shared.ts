// Builds and installs that several test files need are made once in a run, by the first to ask.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

/** Vitest's global set-up: makes the run's folder, and returns what removes it. */
export function setup(project) {
  if (process.env.SIGNPOST_SHARED) return;
  const folder = mkdtempSync(join(tmpdir(), "signpost-shared-"));
  process.env.SIGNPOST_SHARED = folder;
  const remove = () => rmSync(folder, { recursive: true, force: true });
  project.onTestsRerun(() => {
    remove();
    mkdirSync(folder);
  });
  return remove;
}

/** A folder that `fill` has filled, in this worker or another. Tests must not change it. */
export async function sharedFolder(name, fill) {
  const folder = join(process.env.SIGNPOST_SHARED, name);
  const outcome = `${folder}.outcome`;
  if (createIfNew(folder)) {
    let failure = "";
    try {
      await fill(folder);
    } catch (error) {
      failure = error?.stack ?? `${error}`;
    }
    // Renamed, so that no other worker reads it half written.
    writeFileSync(`${outcome}.new`, failure);
    renameSync(`${outcome}.new`, outcome);
  }
  while (!existsSync(outcome)) await setTimeout(50);
  const failure = readFileSync(outcome, "utf8");
  if (failure) throw new Error(`The shared folder "${name}" could not be made: ${failure}`);
  return folder;
}

/** True for exactly one of the workers that try. */
function createIfNew(folder) {
  try {
    mkdirSync(folder);
    return true;
  } catch (error) {
    if (error.code === "EEXIST") return false;
    throw error;
  }
}
