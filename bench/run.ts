// Prints the tables of docs/performance.md. Name some parts to run only those.
import { cpus } from "node:os";
import { measureFirstApp } from "./first-app.ts";
import { measureLongUrls } from "./long-urls.ts";
import { measureCreating, measureMatching } from "./match.ts";
import { measureNavigation } from "./navigation.ts";
import { measureSize } from "./size.ts";
import { measureTypes } from "./types.ts";

const PARTS: Record<string, () => unknown> = {
  app: measureFirstApp,
  size: measureSize,
  // Before `match`, which would warm up the code of some routers and not of others.
  create: measureCreating,
  match: measureMatching,
  urls: measureLongUrls,
  navigation: measureNavigation,
  types: measureTypes,
};

const asked = process.argv.slice(2);
console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
for (const name of asked.length ? asked : Object.keys(PARTS)) {
  const part = PARTS[name];
  if (!part) {
    throw new Error(`There is no part "${name}". Choose from: ${Object.keys(PARTS).join(", ")}.`);
  }
  await part();
}
