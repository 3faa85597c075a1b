import { hasWindow } from "../history/has-window.js";
import type { Definition } from "../match/definition.js";
import type { Match } from "../match/match.js";
import type { RouteTable } from "../match/table.js";
import { findFits } from "../url/matcher.js";
import type { Segment } from "../url/pattern.js";
import { findNearMisses } from "./explain.js";
import { warn } from "./warn.js";

/** A param value that matches no static text, prefix or suffix. */
const ANY = "\0";
const MAX_PROBES = 256;

const checked = new WeakSet<RouteTable>();

/** Warns of the syntax of other routers, which is plain text here. */
export function checkPattern(pattern: string): void {
  const [, name] = /(?:^|\/):(\w+)/.exec(pattern) ?? [];
  if (!name && !pattern.includes("*")) return;
  const [theirs, ours] = name ? [`:${name}`, `[${name}]`] : ["*", "[...rest]"];
  warn(
    `pattern ${pattern}`,
    `In "${pattern}", "${theirs}" matches only itself. For a param, write ${ours}.`,
  );
}

/** Warns of each route that other routes shadow on every path. */
export function checkTable(table: RouteTable | undefined): void {
  if (!table || checked.has(table) || !hasWindow()) return;
  checked.add(table);
  for (const route of table.ids.keys()) {
    if (route.kind !== "route") continue;
    const winners = probesOf(route.segments).map((path) => certainWinner(table, route, path));
    if (!winners.length || winners.includes(route)) continue;
    const names = [...new Set(winners)].map((winner) => `"${winner.pattern}"`).join(" and ");
    warn(
      `shadow ${route.patterns}`,
      `"${route.pattern}" can never match, because every path of it goes to ${names}. Declare it earlier, or remove it.`,
    );
  }
}

/** The route that wins this path whatever validators return, or else `route`. */
function certainWinner({ tree }: RouteTable, route: Definition, path: string[]): Definition {
  const fit = findFits(tree, path).find(
    ({ end }) => end.route === route || !end.route.validating.length,
  );
  return fit?.end.route ?? route;
}

/** A path for each way to fill a pattern, or none if there are too many. */
function probesOf(segments: Segment[]): string[][] {
  let paths: string[][] = [[]];
  for (const { prefix, name, suffix, optional, catchAll } of segments) {
    const fillings = [[prefix + (name ? ANY : "") + suffix]];
    if (optional) fillings.push([]);
    if (catchAll) fillings.push([...Array(31).fill(ANY), ANY + suffix]);
    paths = paths.flatMap((path) => fillings.map((filling) => [...path, ...filling]));
    if (paths.length > MAX_PROBES) return [];
  }
  return paths;
}

/** Warns of each `paramsValidator` that made a URL not found. */
export function checkNotFound(table: RouteTable | undefined, match: Match): void {
  if (!table || match.route || !hasWindow()) return;
  for (const { pattern, reason, isRefusal } of findNearMisses(match)) {
    const message = `"${match.location.pathname}" is not found. It fits "${pattern}", but ${reason}`;
    if (isRefusal) warn(message, message);
  }
}
