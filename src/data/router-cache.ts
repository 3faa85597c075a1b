import type { Load } from "../load/load.js";
import { describe } from "../load/load-page.js";
import { hasPart } from "../load/parts.js";
import { hasKey, hold, type Result, type ResultKey, release } from "../load/result.js";
import type { ResultCache } from "../load/store.js";
import { NotFound, Redirect } from "../load/thrown.js";
import { loadAgain } from "../navigate/actions.js";
import type { Navigator } from "../navigate/navigator.js";
import { update } from "../navigate/screen.js";

export type CacheLimits = Record<"staleTime" | "maxAge" | "maxEntries", number>;

type Call = (holder: Set<Result>) => Result;

/**
 * What one cache holds for one router. A refresh puts its value into the result that it refreshes,
 * so whichever pages and loads hold that result get the new data.
 */
export class RouterCache implements ResultCache {
  /** The least recently used first. */
  readonly #results = new Set<Result>();
  /** For each result that is being refreshed, what holds the new call. */
  readonly #refreshes = new Map<Result, Set<Result>>();

  constructor(
    readonly navigator: Navigator,
    readonly limits: CacheLimits,
    readonly countRefreshes: (change: number) => void,
  ) {
    navigator.plugins.add({ onCommit: () => this.#showNewest() });
  }

  supply(load: Load, key: ResultKey, preloaded: Result | undefined, call: Call): Result {
    const { staleTime, maxAge } = this.limits;
    const ageOf = ({ storedAt = 0 }: Result): number => Date.now() - storedAt;
    const isUnfit = (result: Result): boolean =>
      ageOf(result) > maxAge || (hasKey(result, key) && hasPart(result.value, "failed"));
    release(this.#results, [...this.#results].filter(isUnfit));
    if (preloaded && (preloaded.storedAt === undefined || this.#results.has(preloaded))) {
      return this.#storeWhenDone(hold(load.results, preloaded), key);
    }

    const cached = [...this.#results].find((result) => hasKey(result, key));
    if (!cached) return this.#storeWhenDone(call(load.results), key);
    this.#touch(hold(load.results, cached));
    if (ageOf(cached) >= staleTime && !this.#refreshes.has(cached)) this.#refresh(cached, call);
    return cached;
  }

  clear(): void {
    release(this.#results);
    for (const result of [...this.#refreshes.keys()]) release(this.#endRefresh(result));
  }

  #storeWhenDone(result: Result, key: ResultKey): Result {
    const store = (): void => {
      const isWanted = !result.isSpent && !result.controller.signal.aborted;
      // A server's result has no inputs until now.
      if (isWanted && result.storedAt === undefined) this.#store(Object.assign(result, key));
    };
    if (result.value instanceof Promise) result.value.then(store, () => {});
    else store();
    return result;
  }

  #store(result: Result): void {
    const replaced = [...this.#results].filter(
      (other) => other !== result && hasKey(other, result),
    );
    release(this.#results, replaced);
    result.storedAt = Date.now();
    this.#touch(hold(this.#results, result));
    const excess = this.#results.size - this.limits.maxEntries;
    if (excess > 0) release(this.#results, [...this.#results].slice(0, excess));
  }

  #touch(result: Result | undefined): void {
    if (result && this.#results.delete(result)) this.#results.add(result);
  }

  async #refresh(result: Result, call: Call): Promise<void> {
    const holder = new Set<Result>();
    this.#refreshes.set(result, holder);
    this.countRefreshes(1);
    // If this is a preload, its navigation now takes the result over as one that was just asked for.
    result.startedAt = Date.now();

    let finish: () => void;
    try {
      const fresh = call(holder);
      const value = await fresh.value;
      finish = () => this.#renew(result, { ...fresh, value });
    } catch (error) {
      // Not at once, so that the load which holds the result gets its old data first.
      await undefined;
      finish = () => this.#fail(result, error);
    }
    if (this.#refreshes.get(result) !== holder) return;
    update(() => {
      this.#endRefresh(result);
      finish();
      this.#showNewest();
    });
  }

  #endRefresh(result: Result): Set<Result> {
    const holder = this.#refreshes.get(result) as Set<Result>;
    this.#refreshes.delete(result);
    this.countRefreshes(-1);
    return holder;
  }

  #renew(result: Result, { value, controller }: Result): void {
    if (hasPart(result.value, "pending")) result.controller.abort();
    this.#store(Object.assign(result, { value, controller }));
  }

  #fail(result: Result, error: unknown): void {
    release(this.#results, [result]);
    if (error instanceof Redirect || error instanceof NotFound) {
      // Whichever load next uses the result is refused, as if its loader had just thrown.
      const refusal = Promise.reject(error);
      refusal.catch(() => {});
      result.value = refusal;
    } else console.error(error);
  }

  /** Brings the page shown up to date with the results that it holds. */
  #showNewest(): void {
    const { screen, pending } = this.navigator;
    for (const [depth, level] of screen.page.peek().levels.entries()) {
      const { loader, loaderData } = level;
      this.#touch(loader);
      if (!loader || Object.is(loader.value, loaderData)) continue;
      if (loader.value instanceof Promise) {
        // A navigation that is pending either leaves the level, or comes back here at its commit.
        queueMicrotask(() => {
          const isShown = screen.page.peek().levels[depth]?.loader === loader;
          if (isShown && !pending.peek()) loadAgain(this.navigator);
        });
        return;
      }
      try {
        screen.replaceLevel(describe({ ...level, loaderData: loader.value }));
      } catch (error) {
        screen.showError(depth, error);
        return;
      }
    }
  }
}
