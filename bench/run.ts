// Prints the tables of docs/performance.md. Name some parts to run only those.
//   waiting:9     runs that part with 9 turns
//   --turns=1     does so for every part that names no number
//   --quick       takes about half the turns, and checks only the smallest projects in `types`
//   --only=regex  picks the routers of `waiting` and `navigation` by name
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { measureData } from "./data.ts";
import { measureKeptList } from "./kept.ts";
import { measureLongUrls } from "./long-urls.ts";
import { measureCreating, measureMatching } from "./match.ts";
import { measureNavigation } from "./navigation.ts";
import { measurePlugin } from "./plugin.ts";
import { measureReading } from "./reading.ts";
import { measureRevalidation } from "./revalidate.ts";
import { measureRewrites } from "./rewrites.ts";
import { measureServer } from "./server.ts";
import { measureSize } from "./size.ts";
import { measureTypes } from "./types.ts";
import { measureWaiting } from "./waiting.ts";

const { positionals: asked, values } = parseArgs({
  allowPositionals: true,
  options: { turns: { type: "string" }, quick: { type: "boolean" }, only: { type: "string" } },
});
const only = new RegExp(values.only ?? ".", "i");

/** Each part, with its turns under `--quick`. Given none, a part takes its own full number. */
const PARTS: Record<string, [measure: (turns?: number) => unknown, quickTurns?: number]> = {
  waiting: [(turns) => measureWaiting(turns, only), 7],
  plugin: [measurePlugin, 7],
  size: [measureSize],
  // Before `match`, which would warm up the code of some routers and not of others.
  create: [measureCreating, 11],
  match: [measureMatching, 11],
  rewrites: [measureRewrites, 11],
  urls: [measureLongUrls, 7],
  reading: [measureReading, 3],
  revalidate: [measureRevalidation, 3],
  navigation: [(turns) => measureNavigation(turns, only), 3],
  kept: [measureKeptList, 2],
  data: [measureData, 11],
  server: [measureServer, 11],
  types: [() => measureTypes(values.quick)],
};

// Every argument is checked before the first part takes its minutes.
const runs = (asked.length ? asked : Object.keys(PARTS)).map((argument) => {
  const [name = "", given = values.turns] = argument.split(":");
  const [measure, quickTurns] = PARTS[name] ?? [];
  if (!measure) {
    throw new Error(`There is no part "${name}". Choose from: ${Object.keys(PARTS).join(", ")}.`);
  }
  if (given !== undefined && !/^[1-9]\d*$/.test(given)) {
    throw new Error(`The turns of "${name}" must be a whole number, 1 at least, not "${given}".`);
  }
  return { name, measure, turns: given ? Number(given) : values.quick ? quickTurns : undefined };
});

console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
for (const { name, measure, turns } of runs) {
  const start = performance.now();
  await measure(turns);
  console.error(`\n${name} took ${Math.round((performance.now() - start) / 1000)} s.`);
}
