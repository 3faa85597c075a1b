import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** A sample that is a whole file of the reader's app. */
export const APP_FILE = /^\/\/ (src\/\S+|vite\.config\.ts)\n/;

export const read = (file) => readFileSync(file, "utf8");

export const samplesOf = (markdown) =>
  [...markdown.matchAll(/^```tsx?\n(.*?)^```/gms)].map(([, code]) => code);

export function writeAppFiles(samples, folder) {
  for (const sample of samples.filter((sample) => APP_FILE.test(sample))) {
    const file = join(folder, APP_FILE.exec(sample)[1]);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, sample);
  }
}
