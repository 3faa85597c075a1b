import { findMatches, insert, type Tree } from "../url/matcher.js";
import { joinPath, splitPath } from "../url/path.js";
import { readParams } from "../url/read-address.js";
import type { Values } from "../url/values.js";
import { DEFINITION, type Definition, type Routes } from "./definition.js";

/**
 * The routes of an app, ready to match. A route or layout has an id made of its patterns and its
 * order among equal ones, so routes that are made anew are still the same routes.
 */
export interface RouteTable {
  tree: Tree<{ route: Definition; order: number }>;
  ids: Map<Definition, string>;
  definitions: Map<string, Definition>;
}

/** One level of a match: a layout, or the route itself. */
export interface Step {
  id: string;
  definition: Definition;
  params: Values;
  /** Set if its `paramsValidator` threw, which is an error and not a mismatch. */
  thrown?: { error: unknown };
}

export interface RouteMatch {
  steps: Step[];
  /** The path as a link to this page spells it. */
  path: string;
}

const tables = new WeakMap<Routes, RouteTable>();

/** Built once for each `routes` object, however many routers use it. */
export function tableOf(routes: Routes): RouteTable {
  const table = tables.get(routes) ?? buildTable(routes);
  tables.set(routes, table);
  return table;
}

export function idOf(table: RouteTable | undefined, definition: Definition): string {
  return table?.ids.get(definition) ?? definition.id;
}

export function patternsOf({ chain, isLayout }: Pick<Definition, "chain" | "isLayout">): string {
  return chain.map((level) => level.pattern).join(" ") + (isLayout ? " layout" : "");
}

/** The most specific route whose params pass their validators. */
export function matchRoute(table: RouteTable, pathname: string): RouteMatch | undefined {
  const segments = splitPath(pathname);
  for (const { end, values } of segments ? findMatches(table.tree, segments) : []) {
    const steps: Step[] = [];
    for (const definition of end.route.chain) {
      const id = idOf(table, definition);
      try {
        const params = readParams(definition, values).value;
        if (!params) break;
        steps.push({ id, definition, params });
      } catch (error) {
        steps.push({ id, definition, params: {}, thrown: { error } });
      }
    }
    if (steps.length === end.route.chain.length) {
      return { steps, path: joinPath(end.route.segments, values) };
    }
  }
  return undefined;
}

function buildTable(routes: Routes): RouteTable {
  const table: RouteTable = { tree: {}, ids: new Map(), definitions: new Map() };
  const listed = [...new Set(flatten(routes))].filter((route) => !route.isLayout);

  for (const definition of new Set(listed.flatMap((route) => route.chain))) {
    let id = patternsOf(definition);
    while (table.definitions.has(id)) id += "#";
    definition.id = id;
    table.ids.set(definition, id);
    table.definitions.set(id, definition);
  }

  listed.sort((a, b) => validatorsOf(b).length - validatorsOf(a).length);
  listed.forEach((route, order) => {
    const ends = insert(table.tree, route.segments);
    const twin = ends.find((end) => hasSameValidators(end.route, route));
    if (twin) {
      throw new Error(
        `The routes "${twin.route.pattern}" and "${route.pattern}" match the same paths. Remove one, or give one a paramsValidator.`,
      );
    }
    ends.push({ route, order });
  });
  return table;
}

function flatten(routes: object): Definition[] {
  return Object.entries(routes).flatMap(([name, value]) => {
    if (!value || typeof value !== "object") {
      throw new Error(`"${name}" in routes is not a route. Make it with createRoute.`);
    }
    return value[DEFINITION] ?? flatten(value);
  });
}

function validatorsOf(route: Definition): unknown[] {
  return route.chain.flatMap((level) => level.paramsValidator ?? []);
}

/** `later` has no more validators than `earlier`, so all of `earlier`'s being its own makes them equal. */
function hasSameValidators(earlier: Definition, later: Definition): boolean {
  return validatorsOf(earlier).every((validator) => validatorsOf(later).includes(validator));
}
