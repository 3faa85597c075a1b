import { type DropReason, drop, markShown, type Result, release } from "../data/result.js";
import type { Load } from "./load.js";
import type { Level } from "./page.js";

const PRELOAD_LIFETIME_MS = 30_000;
/** Limits the memory that hovering over a long list of links can use. */
const MAX_PRELOADS = 64;

/** How a load can get the result of one loader. */
export interface Demand {
  load: Load;
  level: Level;
  above: Level[];
  fits(result: Result): boolean;
  /** Calls the loader, for a new result. */
  call(): Result;
}

/** Results that are held for later: those of one cache, or of the hidden pages. */
export interface ResultCache {
  readonly results: Set<Result>;
  /** When each result was last stored, including those that have been evicted. */
  readonly storedAt?: WeakMap<Result, number>;
  /** The result for a loader: `preloaded`, a cached one, or a new one. */
  supply?(demand: Demand, preloaded: Result | undefined): Result;
  /** Stores a result that has new data. */
  keep?(result: Result): void;
}

/** All the results of a router. A server's data is kept as a finished preload. */
export class ResultStore {
  /** By the object that routes name as their `cache`. */
  readonly caches: Map<unknown, ResultCache> = new Map();
  /** The results of the page shown. */
  shown: Set<Result> = new Set();
  #preloads: Load[] = [];

  constructor(readonly pendingLoad: () => Load | undefined) {}

  all(): Result[] {
    const holders = [{ results: this.shown }, this.pendingLoad() ?? [], this.#spare()].flat();
    return [...new Set(holders.flatMap((holder) => [...holder.results]))];
  }

  /** Whether the page shown or the pending navigation holds a result. */
  isInUse(result: Result): boolean {
    return this.shown.has(result) || !!this.pendingLoad()?.results.has(result);
  }

  /** Takes over the results of a load that has committed. Cancels all preloads. */
  show(results: Set<Result> = new Set()): void {
    const previous = this.shown;
    this.shown = results;
    results.forEach(markShown);
    release(previous);
    this.dropPreloads();
  }

  addPreload(load: Load): void {
    if (this.#preloads.push(load) > MAX_PRELOADS) this.#preloads.shift()?.cancel();
  }

  findPreloaded(fits: (result: Result) => boolean): Result | undefined {
    const isRecent = ({ answer, next = answer }: Result): boolean =>
      Date.now() - next.startedAt < PRELOAD_LIFETIME_MS;
    return this.#preloads
      .flatMap((load) => [...load.results])
      .find((result) => isRecent(result) && fits(result));
  }

  dropPreloads(): void {
    for (const load of this.#preloads.splice(0)) load.cancel();
  }

  /** Marks some results stale, or all, and removes them from caches and preloads. */
  drop(reason: DropReason, results?: Result[]): void {
    const dropped = results ?? this.all();
    for (const result of dropped) drop(result, reason);
    for (const holder of this.#spare()) release(holder.results, dropped);
    if (!results) this.dropPreloads();
  }

  /** The preloads and the caches. */
  #spare(): { results: Set<Result> }[] {
    return [...this.#preloads, ...this.caches.values()];
  }
}
