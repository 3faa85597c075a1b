import { fault, IS_FULL_BUILD } from "../build.js";
import { createTree, insert, type Tree } from "../url/matcher.js";
import type { Segment } from "../url/pattern.js";
import { DEFINITION, type Definition, type Routes } from "./definition.js";
import type { Leaf } from "./match-path.js";
import { resolve } from "./resolve.js";

/**
 * The routes of an app, ready to match. A route or layout has an id made of its patterns and its
 * order among equal ones, so routes that are made anew are still the same routes.
 */
export interface RouteTable {
  tree: Tree<Leaf>;
  /** The layouts with a `renderNotFound`, each as a route that takes any path below it. */
  notFound: Tree<Leaf>;
  ids: Map<Definition, string>;
  definitions: Map<string, Definition>;
}

const REST: Segment = { prefix: "", suffix: "", name: "...", optional: true, catchAll: true };
const tables = new WeakMap<Routes, RouteTable>();

/** Built once for each `routes` object, however many routers use it. */
export function tableOf(routes: Routes): RouteTable {
  const table = tables.get(routes) ?? buildTable(routes);
  tables.set(routes, table);
  return table;
}

export function idOf(table: RouteTable | undefined, definition: Definition): string {
  return table?.ids.get(definition) ?? definition.id ?? resolve(definition).patterns;
}

function buildTable(routes: Routes): RouteTable {
  const table: RouteTable = {
    tree: createTree(),
    notFound: createTree(),
    ids: new Map(),
    definitions: new Map(),
  };
  const listed = [...new Set(flatten(routes))];
  const leavesOf = (definitions: Definition[]): Leaf[] =>
    definitions
      .map((route) => ({
        route,
        ids: route.chain.map((level) => identify(table, level)),
        order: 0,
      }))
      .sort((a, b) => b.route.validating.length - a.route.validating.length);
  const leaves = leavesOf(listed.filter((route) => route.kind === "route"));

  leaves.forEach((leaf, order) => {
    const ends = insert(table.tree, leaf.route.segments);
    const twin = IS_FULL_BUILD && ends.find((end) => hasSameValidators(end.route, leaf.route));
    if (twin) {
      throw new Error(
        `The routes "${twin.route.pattern}" and "${leaf.route.pattern}" match the same paths. Remove one, or give one a paramsValidator.`,
      );
    }
    leaf.order = order;
    ends.push(leaf);
  });

  const layouts = new Set(
    listed.flatMap(({ chain }) => chain.filter((level) => level.renderNotFound)),
  );
  const deepestFirst = [...layouts].sort((a, b) => b.chain.length - a.chain.length);
  leavesOf(deepestFirst).forEach(({ route, ids }, order) => {
    const segments = route.segments.at(-1)?.catchAll ? route.segments : [...route.segments, REST];
    insert(table.notFound, segments).push({
      route: { ...route, segments, tree: undefined },
      ids,
      order,
    });
  });
  return table;
}

function identify({ ids, definitions }: RouteTable, definition: Definition): string {
  let id = ids.get(definition);
  if (!id) {
    id = definition.patterns;
    while (definitions.has(id)) id += "#";
    definition.id = id;
    ids.set(definition, id);
    definitions.set(id, definition);
  }
  return id;
}

function flatten(routes: object): Definition[] {
  return Object.entries(routes).flatMap(([name, value]) => {
    if (!value || typeof value !== "object") {
      throw fault(
        `"${name}" in routes is not a route.`,
        IS_FULL_BUILD &&
          "Make it with createRoute. If it comes from a circular import, list it with a getter.",
      );
    }
    return value[DEFINITION] ? resolve(value[DEFINITION]) : flatten(value);
  });
}

/** Whether `later` has every validator of `earlier`. In a table it never has more. */
export function hasSameValidators(earlier: Definition, later: Definition): boolean {
  return earlier.validating.every(({ paramsValidator }) =>
    later.validating.some((level) => level.paramsValidator === paramsValidator),
  );
}
