import { execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { afterAll } from "vitest";

/** The entry of a release's source, from the git history. A shallow clone has none. */
export function useRelease(commit) {
  mkdirSync(".tmp", { recursive: true });
  const folder = mkdtempSync(".tmp/release-");
  afterAll(() => rmSync(folder, { recursive: true }));
  execSync(
    `git archive -o ${folder}/src.tar ${commit} src && tar -xf ${folder}/src.tar -C ${folder}`,
  );
  return resolve(folder, "src/index.ts");
}
