import { expect } from "vitest";

/**
 * The fast-check parameters of a long property, in a file named `*.property.test.*`. `npm test`
 * has the first tenth of its runs, and `npm run test:full` the rest. `RUNS=20000 SEED=2` searches
 * further.
 */
export function longRun(defaults) {
  if (!expect.getState().testPath.includes(".property.test.")) {
    throw new Error("longRun needs a file named *.property.test.*, or most of its runs are lost.");
  }
  const seed = Number(process.env.SEED ?? defaults.seed);
  if (process.env.RUNS) return { seed, numRuns: Number(process.env.RUNS) };

  const { numRuns } = defaults;
  const tenth = Math.ceil(numRuns / 10);
  if (process.env.PROPERTY_RUNS === "first") return { seed, numRuns: tenth };
  // A path of one number starts at that run.
  if (process.env.PROPERTY_RUNS === "rest")
    return { seed, numRuns: numRuns - tenth, path: `${tenth}` };
  return { seed, numRuns };
}
