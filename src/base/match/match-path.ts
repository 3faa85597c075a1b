import { readFields } from "../schema/read-fields.js";
import { keysOf, type Validation } from "../schema/validator.js";
import type { Fields } from "../url/field-tree.js";
import {
  bySpecificity,
  createTree,
  type Fit,
  findFits,
  insert,
  type RawParam,
  type Tree,
} from "../url/matcher.js";
import { splitPath } from "../url/path.js";
import { equal, type Values } from "../url/values.js";
import type { Definition, MatchedLevel } from "./definition.js";

export type { MatchedLevel };

/** A route, as a tree holds it. */
export interface Leaf {
  route: Definition;
  /** The id of each level of the route. */
  ids: string[];
  order: number;
}

/** A route's reading of a path, with the params of each level. */
export interface PathMatch extends Fit<Leaf> {
  levels: MatchedLevel[];
}

/** Finds the most specific route whose validators accept the path's params. */
export function matchPath(tree: Tree<Leaf>, pathname: string): PathMatch | undefined {
  const path = splitPath(pathname);
  if (!path) return undefined;
  const fits = findFits(tree, path);
  const leaves = new Set<Leaf>();
  for (const { end, reading } of fits) {
    const { value: levels } = readParams(end.route, reading.values, true, end.ids);
    if (levels) {
      const match = { end, reading, levels };
      return leaves.has(end) ? refill(match, path) : match;
    }
    leaves.add(end);
  }
  return [...leaves]
    .flatMap((leaf) => matchFromLeft(leaf, path, false) ?? [])
    .sort(bySpecificity)[0];
}

/** After a validator refused the best reading, prefers filling a later optional to the catch-all. */
function refill(match: PathMatch, path: string[]): PathMatch {
  const { values } = match.reading;
  const last = values.findLastIndex((value) => typeof value === "string");
  const emptied = values.flatMap((value, index) => (!value && index < last ? index : []));
  const other = matchFromLeft(match.end, path, true, emptied);
  return other && bySpecificity(other, match) < 0 ? other : match;
}

/** A tree of one route alone. */
export function treeOf(route: Definition): Tree<Leaf> {
  if (!route.tree) {
    route.tree = createTree();
    insert(route.tree, route.segments).push({ route, ids: [], order: 0 });
  }
  return route.tree as Tree<Leaf>;
}

/** Empties each optional whose value is refused, from the left, without backtracking. */
function matchFromLeft(
  end: Leaf,
  path: string[],
  isExact: boolean,
  emptied: number[] = [],
): PathMatch | undefined {
  const { route } = end;
  const [fit] = findFits(treeOf(route), path, emptied);
  if (!fit) return undefined;
  const { value: levels, issues = [] } = readParams(route, fit.reading.values, isExact, end.ids);
  if (levels) return { ...fit, end, levels };

  const refused = issues.map((issue) => keysOf(issue)[0]);
  const position = route.segments
    .filter((segment) => segment.name)
    .findIndex(
      ({ name, optional }, index) =>
        optional && fit.reading.values[index]?.length && refused.includes(name),
    );
  return position < 0 ? undefined : matchFromLeft(end, path, isExact, [...emptied, position]);
}

/** Builds the params of each level on those of its parent. */
export function readParams(
  route: Definition,
  values: RawParam[],
  isExact: boolean,
  ids: string[] = [],
): Validation<MatchedLevel[]> {
  const levels: MatchedLevel[] = [];
  let params: Values = {};
  let position = 0;

  for (const definition of route.chain) {
    const { names, paramsValidator } = definition;
    // Not assigned, which would lose a param called `__proto__`.
    for (; position < names.length; position++) {
      params = { ...params, [names[position] as string]: values[position] };
    }
    const level: MatchedLevel = { id: ids[levels.length] as string, definition, params };
    try {
      if (paramsValidator) {
        const fields = fieldsOf(names, values);
        const { value, issues } = readFields(paramsValidator, fields, isExact ? "path" : undefined);
        if (issues) return { issues };
        params = extend(params, value, fields);
        level.params = params;
      }
    } catch (error) {
      level.thrown = { error };
    }
    levels.push(level);
  }
  return route.review?.(levels, values) ?? { value: levels };
}

/** The params of a match's route. Throws what a validator threw. */
export function paramsOf({ levels }: { levels: MatchedLevel[] }): Values {
  for (const { thrown } of levels) if (thrown) throw thrown.error;
  return (levels.at(-1) as MatchedLevel).params;
}

function fieldsOf(names: string[], values: RawParam[]): Fields {
  const fields: Fields = new Map();
  names.forEach((name, index) => {
    const value = values[index];
    if (value) fields.set(name, { texts: [value].flat(), isList: Array.isArray(value) });
  });
  return fields;
}

/** Text that a loose validator merely passed through must not undo a parent's conversion. */
export function extend(inherited: Values, own: unknown, fields: Fields): Values {
  if (!Object.keys(inherited).length) return { ...(own as Values) };
  const additions = Object.entries(own ?? {}).filter(([key, value]) => {
    const texts = fields.get(key)?.texts;
    return !(Object.hasOwn(inherited, key) && texts && (equal(value, texts) || value === texts[0]));
  });
  return { ...inherited, ...Object.fromEntries(additions) };
}
