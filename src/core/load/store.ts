import { type DropReason, drop, markShown, type Result, release } from "../data/result.js";
import type { Load } from "./load.js";
import type { Level } from "./page.js";

const PRELOAD_LIFETIME = 30_000;
/** Bounds what hovering over a long list can hold on to. */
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
  /** When each was last taken in, also for those that have gone since. */
  readonly storedAt?: WeakMap<Result, number>;
  /** The result for a loader: `preloaded`, one of its own, or a new one. */
  supply?(demand: Demand, preloaded: Result | undefined): Result;
  /** Takes in a result that has new data. */
  keep?(result: Result): void;
}

/** All the results of a router. A server's data is kept as a finished preload. */
export class ResultStore {
  /** By the object that routes name as their `cache`. */
  readonly caches: Map<unknown, ResultCache> = new Map();
  /** Those that the page is made of. */
  shown: Set<Result> = new Set();
  #preloads: Load[] = [];

  constructor(readonly pendingLoad: () => Load | undefined) {}

  all(): Result[] {
    const holders = [{ results: this.shown }, this.pendingLoad() ?? [], this.#spare()].flat();
    return [...new Set(holders.flatMap((holder) => [...holder.results]))];
  }

  /** Whether the page shown has it, or the pending navigation. */
  isInUse(result: Result): boolean {
    return this.shown.has(result) || !!this.pendingLoad()?.results.has(result);
  }

  /** Takes over the results of a load that has committed. What was loaded ahead goes. */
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
      Date.now() - next.startedAt < PRELOAD_LIFETIME;
    return this.#preloads
      .flatMap((load) => [...load.results])
      .find((result) => isRecent(result) && fits(result));
  }

  dropPreloads(): void {
    for (const load of this.#preloads.splice(0)) load.cancel();
  }

  /** Ends the reuse of some results, or of all. Only a page or a navigation holds them after that. */
  drop(reason: DropReason, results?: Result[]): void {
    const dropped = results ?? this.all();
    for (const result of dropped) drop(result, reason);
    for (const holder of this.#spare()) release(holder.results, dropped);
    if (!results) this.dropPreloads();
  }

  /** What holds results for later. */
  #spare(): { results: Set<Result> }[] {
    return [...this.#preloads, ...this.caches.values()];
  }
}
