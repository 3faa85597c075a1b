import { type Signal, signal } from "@preact/signals";

/** How the current path stands to a link's. */
export type Relation = "same" | "below" | undefined;

/** Tells links about the current path, so that a commit notifies only the few that it concerns. */
export interface ActivePaths {
  watch(path: string): Relation;
  moveTo(path: string): void;
}

// Paths share a fixed number of signals by their hash, so a link that is gone leaves nothing behind.
const BUCKETS = 1021;

export function createActivePaths(current: string): ActivePaths {
  const buckets: Signal<string>[] = [];

  return {
    watch(path) {
      const bucket = bucketsAlong(path).pop() as number;
      buckets[bucket] ??= signal(current);
      // Read to subscribe.
      buckets[bucket].value;
      if (path === current) return "same";
      return current.startsWith(path === "/" ? path : `${path}/`) ? "below" : undefined;
    },
    moveTo(path) {
      const concerned = path === current ? [] : [...bucketsAlong(current), ...bucketsAlong(path)];
      current = path;
      for (const bucket of concerned) if (buckets[bucket]) buckets[bucket].value = path;
    },
  };
}

/** The buckets of `/`, of each path that this one is below, and of this one. */
function bucketsAlong(path: string): number[] {
  const buckets: number[] = [];
  let hash = 0;
  for (let index = 0; index < path.length; index++) {
    hash = (hash * 131 + path.charCodeAt(index)) % BUCKETS;
    if (!index || (path[index + 1] ?? "/") === "/") buckets.push(hash);
  }
  return buckets;
}
