import type { Load } from "./load.js";
import { hasKey, type Result, type ResultKey } from "./result.js";

const PRELOAD_LIFETIME = 30_000;
/** Bounds what hovering over a long list can hold on to. */
const MAX_PRELOADS = 64;

/** The results that a router keeps for reuse. A server's data is kept as a finished preload. */
export class ResultStore {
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

  /** From now on, nothing that is kept is reused, and neither are the results that are `shown`. */
  invalidate(shown: Set<Result>): void {
    for (const result of shown) result.isSpent = true;
    this.dropPreloads();
  }
}
