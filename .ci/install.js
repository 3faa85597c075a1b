// Installs the dependencies of a folder (the project's by default) unless they are up to date.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";

const folder = process.argv[2] ?? ".";
const changedAt = (file) => statSync(join(folder, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

// npm writes its own copy of the lockfile at the end of an install.
if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json") - 5000) {
  console.log(`Installing the dependencies in ${folder}`);
  execSync("npm ci --include=dev", { cwd: folder, stdio: "inherit" });
}
