// The router's ranking of patterns, worked out in the build, so that the first row that fits wins.
import type { Segment } from "../base/url/pattern.js";
import type { Level, Place } from "./read/app.js";

/** Static text, or a param: its name, with its prefix and suffix if it has either. */
export type Part = string | [name: string, prefix?: string, suffix?: string];

/** One way to fill a pattern: each optional is either there or not. */
export interface Shape {
  parts: Part[];
  /** The name of the catch-all that takes the segments after the parts, of which there is one at least. */
  rest?: string | undefined;
  /** What the last of those segments must end with. */
  restSuffix?: string | undefined;
  place: Place;
}

interface Ranked extends Shape {
  rank: string;
  skipped: number;
}

const [STATIC, AFFIXED, PARAM, SUFFIXED_CATCH_ALL, CATCH_ALL] = ["0", "1", "2", "3", "4"];

/** Optionals that are apart multiply a pattern's shapes. The rarest, past this, are left out. */
const MAX_SHAPES = 256;

const ANY_REST: Segment = { prefix: "", suffix: "", name: "...", optional: true, catchAll: true };

/**
 * The shapes of the routes, the most specific first. A guessed route is among them only where it
 * could win an address from one that fetches early.
 */
export function routeShapes(levels: Level[], guesses: Place[] = []): Shape[] {
  const places = levels.flatMap(({ isLayout, place }) => (place && !isLayout ? [place] : []));
  const shapes = inOrder(
    [...places, ...guesses].flatMap((place) => shapesOf(place, place.segments)),
  );
  const early: Shape[] = [];
  const needed = shapes.toReversed().filter((shape) => {
    const { chain } = shape.place;
    if (chain.some((level) => level.earlyFetch)) early.push(shape);
    return chain.length || early.some((other) => mayOverlap(shape, other));
  });
  return needed.reverse();
}

/** Whether one path may fit both. */
function mayOverlap(a: Shape, b: Shape): boolean {
  const [short, long] = a.parts.length <= b.parts.length ? [a, b] : [b, a];
  const lengthsFit = short.parts.length < long.parts.length ? short.rest : !a.rest === !b.rest;
  return (
    !!lengthsFit &&
    short.parts.every((part, n) => {
      const other = long.parts[n];
      return Array.isArray(part) || Array.isArray(other) || part === other;
    })
  );
}

/** Those of the layouts that show `renderNotFound` for any path below them. */
export function notFoundShapes(levels: Level[]): Shape[] {
  const places = levels.flatMap(({ place }) => (place?.showsNotFound ? [place] : []));
  const shapes = places
    .sort((a, b) => b.chain.length - a.chain.length)
    .flatMap((place) => {
      const { segments } = place;
      return shapesOf(place, segments.at(-1)?.catchAll ? segments : [...segments, ANY_REST]);
    });
  return inOrder(shapes);
}

function inOrder(shapes: Ranked[]): Shape[] {
  const sorted = shapes.sort((a, b) => {
    if (a.rank !== b.rank) return a.rank < b.rank ? -1 : 1;
    return a.skipped - b.skipped || b.place.validators - a.place.validators;
  });
  return withoutTwins(sorted);
}

/** Taking a segment comes before skipping it, which is what fills optionals from the left. */
function shapesOf(place: Place, segments: Segment[]): Ranked[] {
  let shapes: Ranked[] = [{ parts: [], rank: "", skipped: 0, place }];
  for (const segment of segments) {
    const next = shapes.flatMap((shape) => [
      extended(shape, segment),
      ...(segment.optional ? [{ ...shape, skipped: shape.skipped + 1 }] : []),
    ]);
    shapes = segment.optional ? withoutTwins(next).slice(-MAX_SHAPES) : next;
  }
  return shapes;
}

function extended(shape: Ranked, { name, prefix, suffix, catchAll }: Segment): Ranked {
  const add = (part: Part, kind: string): Ranked => ({
    ...shape,
    parts: [...shape.parts, part],
    rank: shape.rank + kind,
  });
  const fold = (text: string): string => text.toLowerCase().normalize();
  if (!name) return add(fold(prefix), STATIC);
  if (catchAll) {
    const rank = shape.rank + (suffix ? SUFFIXED_CATCH_ALL : CATCH_ALL);
    return { ...shape, rest: name, restSuffix: fold(suffix), rank };
  }
  return prefix || suffix ? add([name, fold(prefix), fold(suffix)], AFFIXED) : add([name], PARAM);
}

/** Of shapes that differ only in the names of their params, the first always wins. */
function withoutTwins(shapes: Ranked[]): Ranked[] {
  const seen = new Set<string>();
  return shapes.filter(({ parts, rest, restSuffix }) => {
    const unnamed = parts.map((part) => (Array.isArray(part) ? part.slice(1) : part));
    const key = JSON.stringify([unnamed, !!rest, restSuffix]);
    return !seen.has(key) && seen.add(key);
  });
}
