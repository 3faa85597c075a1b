// Builds the package unless `dist` is newer than all that goes into it.
import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";

const changedAt = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const inputs = [
  ...readdirSync(".").filter((name) => /\.(ts|json|txt)$/.test(name)),
  ...["", ...readdirSync("src", { recursive: true })].map((path) => `src/${path}`),
];

// The declarations are written last.
if (changedAt("dist/index.d.ts") < Math.max(...inputs.map(changedAt))) {
  execSync("npm run -s build", { stdio: "inherit" });
}
