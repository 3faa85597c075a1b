import type { Segment } from "./pattern.js";
import { equal } from "./values.js";

/** A path param before validation: one segment, those of a catch-all, or a skipped optional. */
export type RawParam = string | string[] | undefined;

/** Patterns of the same shape end at the same node, whatever their params are called. */
export interface Tree<T> {
  /** The param that leads to this node, with its prefix and suffix case-folded. */
  param?: Segment | undefined;
  statics?: Map<string, Tree<T>> | undefined;
  branches?: Tree<T>[] | undefined;
  ends?: T[] | undefined;
}

/** One way to read the start of a path. */
interface Reading<T> {
  node: Tree<T>;
  /** One digit for each matched segment, so that the more specific reading sorts first. */
  rank: string;
  skipped: number;
  values: RawParam[];
}

/** A pattern that fits a path, before its params are validated. */
export interface Fit<T> {
  reading: Reading<T>;
  end: T;
}

const STATIC = "0";
const AFFIXED = "1";
const PARAM = "2";
const SUFFIXED_CATCH_ALL = "3";
const CATCH_ALL = "4";
const NONE: never[] = [];

/** Every node has all its members from the start, so that the engine sees one shape. */
export function createTree<T>(param?: Segment): Tree<T> {
  return { param, statics: undefined, branches: undefined, ends: undefined };
}

/** Adds a pattern's nodes, and returns the last node's `ends` for the caller to push to. */
export function insert<T>(tree: Tree<T>, segments: Segment[]): T[] {
  let node = tree;
  for (const segment of segments) {
    const prefix = fold(segment.prefix);
    if (segment.name) {
      const param = { ...segment, name: "", prefix, suffix: fold(segment.suffix) };
      const twin = node.branches?.find((branch) => equal(branch.param, param));
      const branch = twin ?? createTree<T>(param);
      if (!twin) node.branches = (node.branches ?? []).concat(branch);
      node = branch;
    } else {
      node.statics ??= new Map();
      const branch = node.statics.get(prefix) ?? createTree();
      node.statics.set(prefix, branch);
      node = branch;
    }
  }
  node.ends ??= [];
  return node.ends;
}

/**
 * Finds every pattern that fits a path, the most specific first; `order` breaks ties.
 * All readings advance together and a node keeps only its best, so optionals cannot multiply them.
 * The params at the positions in `emptied` take no segment.
 */
export function findFits<T extends { order: number }>(
  tree: Tree<T>,
  path: string[],
  emptied: number[] = NONE,
): Fit<T>[] {
  const fits: Fit<T>[] = [];
  let readings = reach(undefined, tree, "", 0, []);

  for (let index = 0; index < path.length && readings.length; index++) {
    const text = path[index] as string;
    let next: Reading<T>[] | undefined;
    for (const { node, rank, skipped, values } of readings) {
      const exact = node.statics?.get(text) ?? node.statics?.get(fold(text));
      if (exact) next = reach(next, exact, rank + STATIC, skipped, values);

      if (emptied.includes(values.length)) continue;
      for (const branch of node.branches ?? NONE) {
        const param = branch.param as Segment;
        const isAffixed = param.prefix || param.suffix;
        const last = param.catchAll ? (path.at(-1) as string) : text;
        const value = isAffixed ? stripAffixes(last, param) : last;
        if (!value) continue;
        if (param.catchAll) {
          complete(fits, {
            node: branch,
            rank: rank + (isAffixed ? SUFFIXED_CATCH_ALL : CATCH_ALL),
            skipped,
            values: [...values, [...path.slice(index, -1), value]],
          });
        } else {
          next = reach(next, branch, rank + (isAffixed ? AFFIXED : PARAM), skipped, [
            ...values,
            value,
          ]);
        }
      }
    }
    readings = next ?? NONE;
  }

  for (const reading of readings) complete(fits, reading);
  return fits.length > 1 ? fits.sort(bySpecificity) : fits;
}

/** Adds a reading to a list, and those that follow from it by skipping optionals. */
function reach<T>(
  others: Reading<T>[] | undefined,
  node: Tree<T>,
  rank: string,
  skipped: number,
  values: RawParam[],
): Reading<T>[] {
  const reading = { node, rank, skipped, values };
  let readings = [reading];
  if (others) {
    const rival = others.find((other) => other.node === node);
    // On a tie the earlier reading stays, so optionals fill from the left.
    if (rival && rival.rank <= rank) return others;
    readings = [...others.filter((other) => other !== rival), reading];
  }

  for (const branch of node.branches ?? NONE) {
    if (branch.param?.optional) {
      readings = reach(readings, branch, rank, skipped + 1, [
        ...values,
        branch.param.catchAll ? [] : undefined,
      ]);
    }
  }
  return readings;
}

function complete<T>(fits: Fit<T>[], reading: Reading<T>): void {
  for (const end of reading.node.ends ?? NONE) fits.push({ reading, end });
}

export function bySpecificity(a: Fit<{ order: number }>, b: Fit<{ order: number }>): number {
  if (a.reading.rank !== b.reading.rank) return a.reading.rank < b.reading.rank ? -1 : 1;
  return a.reading.skipped - b.reading.skipped || a.end.order - b.end.order;
}

function stripAffixes(text: string, { prefix, suffix }: Segment): string | undefined {
  const start = spelledLength(prefix, (length) => text.slice(0, length));
  const end = text.length - spelledLength(suffix, (length) => text.slice(text.length - length));
  return start < end ? text.slice(start, end) : undefined;
}

/** How long an affix is in the path, where a decomposed letter takes up to four characters. */
function spelledLength(affix: string, take: (length: number) => string): number {
  for (let length = 0; length <= affix.length * 4; length++) {
    if (fold(take(length)) === affix) return length;
  }
  return Infinity;
}

function fold(text: string): string {
  return text.toLowerCase().normalize();
}
