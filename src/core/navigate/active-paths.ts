import { type Signal, signal } from "@preact/signals";

/** How the current path relates to a link's path. */
export type Relation = "same" | "below" | undefined;

// Paths share a fixed number of signals by their hash, so a link that is gone leaves nothing behind.
const BUCKETS = 251;

/** Tracks the current path, so that a commit notifies only the links whose state may change. */
export class ActivePaths {
  #buckets: Signal<string>[] = [];
  #current: string;

  constructor(path: string) {
    this.#current = path;
  }

  watch(path: string): Relation {
    const index = bucketsAlong(path).pop() as number;
    this.#buckets[index] ??= signal(this.#current);
    // Read to subscribe.
    this.#buckets[index].value;
    if (path === this.#current) return "same";
    return this.#current.startsWith(path === "/" ? path : `${path}/`) ? "below" : undefined;
  }

  moveTo(path: string): void {
    const previous = this.#current;
    this.#current = path;
    for (const index of path === previous ? [] : [previous, path].flatMap(bucketsAlong)) {
      if (this.#buckets[index]) this.#buckets[index].value = path;
    }
  }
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
