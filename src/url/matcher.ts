import type { Segment } from "./pattern.js";

/** A path param before validation: one segment, those of a catch-all, or a skipped optional. */
export type RawParam = string | string[] | undefined;

/** Patterns of the same shape end at the same node, whatever their params are called. */
export interface Tree<T> {
  statics?: Map<string, Tree<T>>;
  params?: ParamBranch<T>[];
  ends?: T[];
}

interface ParamBranch<T> extends Tree<T>, Segment {
  shape: string;
}

/** One way to read the start of a path. */
interface Reading<T> {
  node: Tree<T>;
  /** What matched each segment, a digit each, so that the more specific reading sorts first. */
  rank: string;
  skipped: number;
  values: RawParam[];
}

export interface Match<T> extends Reading<T> {
  end: T;
}

const STATIC = "0";
const AFFIXED = "1";
const PARAM = "2";
const CATCH_ALL = "3";

/** Adds a pattern, and returns the list of what ends there for the caller to add to. */
export function insert<T>(tree: Tree<T>, segments: Segment[]): T[] {
  let node = tree;
  for (const segment of segments) {
    const prefix = fold(segment.prefix);
    if (segment.name) {
      const suffix = fold(segment.suffix);
      const shape = [prefix, suffix, segment.optional, segment.catchAll].join("/");
      node.params ??= [];
      let branch = node.params.find((other) => other.shape === shape);
      if (!branch) {
        branch = { ...segment, prefix, suffix, shape };
        node.params.push(branch);
      }
      node = branch;
    } else {
      node.statics ??= new Map();
      const branch = node.statics.get(prefix) ?? {};
      node.statics.set(prefix, branch);
      node = branch;
    }
  }
  node.ends ??= [];
  return node.ends;
}

/**
 * Finds every pattern that fits a path, the most specific first; `order` settles what is left.
 * All readings advance together and a node keeps only its best, so optionals cannot multiply them.
 */
export function findMatches<T extends { order: number }>(
  tree: Tree<T>,
  path: string[],
): Match<T>[] {
  const complete: Reading<T>[] = [];
  let readings: Reading<T>[] = [];
  reach(readings, tree, "", 0, []);

  for (let index = 0; index < path.length && readings.length; index++) {
    const text = path[index] as string;
    const next: Reading<T>[] = [];
    for (const { node, rank, skipped, values } of readings) {
      const exact = node.statics?.get(text) ?? node.statics?.get(fold(text));
      if (exact) reach(next, exact, rank + STATIC, skipped, values);

      for (const branch of node.params ?? []) {
        if (branch.catchAll) {
          reach(complete, branch, rank + CATCH_ALL, skipped, [...values, path.slice(index)]);
        } else {
          const affixed = branch.prefix || branch.suffix;
          const value = affixed ? stripAffixes(text, branch) : text;
          if (value) {
            reach(next, branch, rank + (affixed ? AFFIXED : PARAM), skipped, [...values, value]);
          }
        }
      }
    }
    readings = next;
  }

  return [...complete, ...readings]
    .flatMap((reading) => reading.node.ends?.map((end) => ({ ...reading, end })) ?? [])
    .sort(
      (a, b) =>
        +(a.rank > b.rank) - +(a.rank < b.rank) ||
        a.skipped - b.skipped ||
        a.end.order - b.end.order,
    );
}

/** Records a reading, and those that follow from it by skipping optionals. */
function reach<T>(
  readings: Reading<T>[],
  node: Tree<T>,
  rank: string,
  skipped: number,
  values: RawParam[],
): void {
  const rival = readings.find((reading) => reading.node === node);
  // The earlier of two equals stays, which is what fills optionals from the left.
  if (rival && rival.rank <= rank) return;
  if (rival) readings.splice(readings.indexOf(rival), 1);
  readings.push({ node, rank, skipped, values });

  for (const branch of node.params ?? []) {
    if (branch.optional) {
      reach(readings, branch, rank, skipped + 1, [...values, branch.catchAll ? [] : undefined]);
    }
  }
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
