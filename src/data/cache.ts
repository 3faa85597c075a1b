import { computed, type ReadonlySignal, signal } from "@preact/signals";
import { hasWindow } from "../history/has-window.js";
import { loadAgain, whenSettled } from "../navigate/actions.js";
import type { Navigator } from "../navigate/navigator.js";
import { liveRouters } from "../router/current.js";
import { type CacheLimits, RouterCache } from "./router-cache.js";

/** What `createCache` takes. Times are in milliseconds. */
export interface CacheOptions {
  /** Data younger than this is used as it is. Older data is shown, and refreshed. 0 by default. */
  staleTime?: number | undefined;
  /** Data older than this is not shown. Five minutes by default, or `staleTime` if that is longer. */
  maxAge?: number | undefined;
  /** Past this many results, the least recently used goes. 100 by default. */
  maxEntries?: number | undefined;
}

/** Keeps the results of the loaders that name it as their `cache`. */
export interface LoaderCache {
  /** Drops the data, runs the loaders of the levels shown again, and resolves once they show. */
  clear(): Promise<void>;
  /** Whether a loader is running behind data that is older than `staleTime`. */
  readonly refreshing: ReadonlySignal<boolean>;
  /** For the router only. */
  "~attach"(router: never): void;
}

/**
 * A cache for any number of routes and layouts. Each router keeps its own data in it.
 *
 * @example
 * const issues = createCache({ staleTime: 10_000 });
 * createRoute({ routePattern: "/issues/[id]", cache: issues, loader, renderComponent });
 */
export function createCache(options: CacheOptions = {}): LoaderCache {
  const { staleTime = 0, maxAge = Math.max(300_000, staleTime), maxEntries = 100 } = options;
  const limits: CacheLimits = { staleTime, maxAge, maxEntries };
  for (const [name, value] of Object.entries(limits)) {
    if (typeof value !== "number" || !(value >= 0)) {
      throw new Error(`The ${name} of a cache must be a number, 0 or more, and not ${value}.`);
    }
  }
  const refreshes = signal(0);
  const countRefreshes = (change: number): void => {
    if (hasWindow()) refreshes.value = refreshes.peek() + change;
  };

  async function clearIn(navigator: Navigator): Promise<void> {
    const shown = navigator.screen.page
      .peek()
      .levels.flatMap(({ definition, loader }) => (definition.cache === cache && loader) || []);
    navigator.store.invalidate(shown, cache);
    if (!shown.length && !navigator.pending.peek()) return;
    loadAgain(navigator);
    await whenSettled(navigator);
  }

  const cache: LoaderCache = {
    async clear() {
      await Promise.all(liveRouters().map(({ navigator }) => clearIn(navigator)));
    },
    refreshing: computed(() => refreshes.value > 0),
    "~attach"(navigator: Navigator) {
      const { caches } = navigator.store;
      if (!caches.has(cache)) caches.set(cache, new RouterCache(navigator, limits, countRefreshes));
    },
  };
  return cache;
}
