import { printTable, round } from "./report.ts";
import { checkTypes, TYPE_PROJECTS } from "./type-project.ts";

const RUNS = [
  ["preact-signpost", 500],
  ["preact-signpost", 1000],
  ["preact-signpost", 2000],
  ["TanStack Router", 500],
  ["The schemas alone", 500],
] as const;

/** Each project is checked once. `isQuick` leaves out the larger ones. */
export function measureTypes(isQuick = false): void {
  const rows = RUNS.filter(([, count]) => !isQuick || count === 500).map(([name, count]) => {
    const five = checkTypes(TYPE_PROJECTS[name], count, "typescript-5.9");
    const seven = checkTypes(TYPE_PROJECTS[name], count, "typescript");
    return [name, ...[count, five.instantiations, five.seconds, seven.seconds].map(round)];
  });
  printTable(
    "Type checking",
    ["", "Routes", "Instantiations on 5.9", "Seconds on 5.9", "Seconds on 7"],
    rows,
  );
}
