import type { Load } from "./load.js";
import { hasKey, type Result, type ResultKey } from "./result.js";

const PRELOAD_LIFETIME = 30_000;
/** Bounds what hovering over a long list can hold on to. */
const MAX_PRELOADS = 64;

/** What one cache holds for one router. */
export interface ResultCache {
  /** The result for a loader, held by `load`: `preloaded`, one of its own, or that of `call`. */
  supply(
    load: Load,
    key: ResultKey,
    preloaded: Result | undefined,
    call: (holder: Set<Result>) => Result,
  ): Result;
  clear(): void;
}

/** The results that a router keeps for reuse. A server's data is kept as a finished preload. */
export class ResultStore {
  /** By the object that routes name as their `cache`. */
  readonly caches: Map<unknown, ResultCache> = new Map();
  #preloads: Load[] = [];

  addPreload(load: Load): void {
    if (this.#preloads.push(load) > MAX_PRELOADS) this.#preloads.shift()?.cancel();
  }

  findPreloaded(key: ResultKey): Result | undefined {
    return this.#preloads
      .flatMap((load) => [...load.results])
      .find((result) => hasKey(result, key) && Date.now() - result.startedAt < PRELOAD_LIFETIME);
  }

  dropPreloads(): void {
    for (const load of this.#preloads.splice(0)) load.cancel();
  }

  /** Ends the reuse of the results that are `shown`, of preloads, and of one cache or of all. */
  invalidate(shown: Iterable<Result>, only?: unknown): void {
    for (const result of shown) result.isSpent = true;
    for (const [owner, cache] of this.caches) if (!only || owner === only) cache.clear();
    this.dropPreloads();
  }
}
