import { printTable, round } from "./report.ts";
import { checkTypes, TYPE_PROJECTS } from "./type-project.ts";

const RUNS = [
  ["preact-signpost", 500],
  ["preact-signpost", 1000],
  ["preact-signpost", 2000],
  ["TanStack Router", 500],
  ["The schemas alone", 500],
] as const;

export function measureTypes(): void {
  const rows = RUNS.map(([name, count]) => {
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
