// Prints the tables of docs/performance.md. Name some parts to run only those.
// `--turns=1` gives a quick look at `waiting`, `plugin` and `reading`.
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { measureData } from "./data.ts";
import { measureLongUrls } from "./long-urls.ts";
import { measureCreating, measureMatching } from "./match.ts";
import { measureNavigation } from "./navigation.ts";
import { measurePlugin } from "./plugin.ts";
import { measureReading } from "./reading.ts";
import { measureSize } from "./size.ts";
import { measureTypes } from "./types.ts";
import { measureWaiting } from "./waiting.ts";

const { positionals: asked, values } = parseArgs({
  allowPositionals: true,
  options: { turns: { type: "string" } },
});
const turns = values.turns === undefined ? undefined : Number(values.turns);
if (turns !== undefined && !(turns >= 1)) throw new Error("--turns must be a number, 1 at least.");

const PARTS: Record<string, () => unknown> = {
  waiting: () => measureWaiting(turns),
  plugin: () => measurePlugin(turns),
  size: measureSize,
  // Before `match`, which would warm up the code of some routers and not of others.
  create: measureCreating,
  match: measureMatching,
  urls: measureLongUrls,
  reading: () => measureReading(turns),
  navigation: measureNavigation,
  data: measureData,
  types: measureTypes,
};

console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
for (const name of asked.length ? asked : Object.keys(PARTS)) {
  const part = PARTS[name];
  if (!part) {
    throw new Error(`There is no part "${name}". Choose from: ${Object.keys(PARTS).join(", ")}.`);
  }
  await part();
}
