import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

export const COMPILERS = [
  ["TypeScript 5.9", "typescript-5.9"],
  ["TypeScript 7", "typescript"],
];

/** What the compiler prints for a project. Fails unless it ran. */
export function compile(compiler, project, ...flags) {
  const tsc = resolve("node_modules", compiler, "bin/tsc");
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [tsc, "-p", project, "--pretty", "false", ...flags],
    { encoding: "utf8" },
  );
  if (status !== 0 && !stdout) throw new Error(`${compiler} did not run: ${stderr}`);
  return stdout;
}
