import type { Definition } from "../match/definition.js";
import type { Match } from "../match/match.js";
import { type Leaf, readParams } from "../match/match-path.js";
import { describeIssues } from "../schema/validator.js";
import { type Fit, findFits, type RawParam } from "../url/matcher.js";
import { splitPath } from "../url/path.js";

/** A route that nearly matches a URL. */
export interface NearMiss {
  pattern: string;
  reason: string;
  /** Whether the pattern fitted, and a validator refused its params. */
  isRefusal: boolean;
}

/** The routes that a match's path fits, or would fit with one segment more or less, and why each lost. */
export function findNearMisses({ trees, path: pathname, route: winner }: Match): NearMiss[] {
  const path = splitPath(pathname);
  if (!path || !trees) return [];
  const { tree } = trees;
  // A translated route is in the tree once for each spelling.
  const declared = ({ end }: Fit<Leaf>): Definition => end.route.chain.at(-1) as Definition;
  const fits = findFits(tree, path);
  const best = fits.find((fit) => declared(fit) === winner);
  const misses = new Map<Definition, NearMiss>();
  const add = (fit: Fit<Leaf>, reason: string, isRefusal = false): void => {
    const route = declared(fit);
    if (route !== winner && !misses.has(route))
      misses.set(route, { pattern: route.pattern, reason, isRefusal });
  };

  for (const fit of fits) {
    const { route } = fit.end;
    const { values } = fit.reading;
    const refusal = findRefusal(route, values);
    const isForeign = !refusal && route.review?.([], values);
    add(
      fit,
      refusal ?? (isForeign ? "it has other words in this language" : compare(fit, best)),
      !!refusal,
    );
  }
  for (const fit of findFits(tree, path.slice(0, -1))) {
    if (path.length > 1) add(fit, `it has no place for "${path.at(-1)}"`);
  }
  for (const fit of findFits(tree, [...path, "\0"])) add(fit, "it needs one more segment");
  return [...misses.values()];
}

function findRefusal({ validating }: Definition, values: RawParam[]): string | undefined {
  for (const level of validating) {
    const { issues } = readParams(level, values, true);
    if (!issues) continue;
    const params = JSON.stringify(
      Object.fromEntries(level.names.map((name, index) => [name, values[index]])),
    );
    return `the paramsValidator of "${level.pattern}" refused ${params}. ${describeIssues(issues)}`;
  }
  return undefined;
}

function compare({ reading, end }: Fit<Leaf>, best: Fit<Leaf> | undefined): string {
  if (reading.rank !== best?.reading.rank) return "it is less specific";
  if (reading.skipped !== best.reading.skipped) return "it skips more optionals";
  const hasFewer = end.route.validating.length < best.end.route.validating.length;
  return hasFewer ? "it has fewer paramsValidators" : "it is declared later";
}
