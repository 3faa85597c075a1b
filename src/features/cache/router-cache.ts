import { hasSucceeded } from "../../core/data/answer.js";
import { hasPart, partsIn } from "../../core/data/parts.js";
import { hold, isSameKey, type Result, release } from "../../core/data/result.js";
import type { Demand, ResultCache } from "../../core/load/store.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import * as ORDER from "../order.js";
import { refresherOf } from "../refresh/refresher.js";

export type CacheLimits = Record<"staleTime" | "maxAge" | "maxEntries", number>;

/** What one cache holds for one router. */
export class RouterCache implements ResultCache {
  /** The least recently used first. */
  readonly results: Set<Result> = new Set();
  readonly storedAt: WeakMap<Result, number> = new WeakMap();

  constructor(
    readonly navigator: Navigator,
    readonly limits: CacheLimits,
  ) {
    navigator.use(ORDER.cache, {
      onCommit: ({ levels }) => {
        for (const { loader } of levels) this.#touch(loader);
      },
    });
  }

  supply({ fits, call, ...place }: Demand, preloaded: Result | undefined): Result {
    const { staleTime, maxAge } = this.limits;
    const ageOf = (result: Result): number => Date.now() - (this.storedAt.get(result) ?? 0);
    const isUnfit = (result: Result): boolean =>
      ageOf(result) > maxAge || (fits(result) && hasPart(result.answer.value, "failed"));
    release(this.results, [...this.results].filter(isUnfit));
    if (preloaded && (!this.storedAt.has(preloaded) || this.results.has(preloaded))) {
      return this.#keepWhenDone(preloaded);
    }

    const result = [...this.results].find(fits);
    if (!result) return this.#keepWhenDone(call());
    this.#touch(result);
    if (ageOf(result) >= staleTime && !result.next) {
      const { pending, address } = this.navigator;
      // The user is waiting for Back's page, and starting a request takes a good part of that time.
      const isBack = pending.peek()?.type === "traverse" && address.history.leave;
      refresherOf(this.navigator).start({
        ...place,
        result,
        after: isBack ? afterPaint() : undefined,
      });
    }
    return result;
  }

  keep(result: Result): void {
    if (result.dropped) return;
    const isReplaced = (other: Result): boolean =>
      other !== result && isSameKey(other.key, result.key);
    release(this.results, [...this.results].filter(isReplaced));
    this.storedAt.set(result, Date.now());
    this.#touch(hold(this.results, result));
    // Searched now, so that no hit has to.
    partsIn(result.answer.value);
    const excess = this.results.size - this.limits.maxEntries;
    if (excess > 0) release(this.results, [...this.results].slice(0, excess));
  }

  #keepWhenDone(result: Result): Result {
    const keep = (): void => {
      if (!this.storedAt.has(result)) this.keep(result);
    };
    if (hasSucceeded(result.answer)) keep();
    else (result.answer.value as Promise<unknown>).then(keep, () => {});
    return result;
  }

  #touch(result: Result | undefined): void {
    if (result && this.results.delete(result)) this.results.add(result);
  }
}

/** A tab in the background paints no frames. */
const PAINT_TIMEOUT_MS = 100;

function afterPaint(): Promise<void> {
  return new Promise((resolve) => {
    setTimeout(resolve, PAINT_TIMEOUT_MS);
    // jsdom has none by default.
    window.requestAnimationFrame?.(() => setTimeout(resolve));
  });
}
