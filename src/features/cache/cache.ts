import { computed } from "@preact/signals";
import type { LoaderCache } from "../../base/match/definition.js";
import type { Result } from "../../core/data/result.js";
import { whenSettled } from "../../core/navigate/actions.js";
import { invalidate } from "../../core/navigate/invalidate.js";
import { type Navigator, routeOption } from "../../core/navigate/navigator.js";
import { liveRouters, type RouterCore } from "../../core/session/routers.js";
import { refreshActivity } from "../refresh/refresher.js";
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

  async function clearIn(navigator: Navigator): Promise<void> {
    const select = ({ key }: Result): boolean =>
      key.role === "loader" && key.definition.cache === cache;
    navigator.store.dropPreloads();
    if (invalidate(navigator, "data", { select }) || navigator.pending.peek())
      await whenSettled(navigator);
  }

  function isRefreshingIn({ navigator }: RouterCore): boolean {
    return navigator.store.all().some(({ next, key }) => next && key.definition.cache === cache);
  }

  const cache: LoaderCache = {
    async clear() {
      await Promise.all(liveRouters().map(({ navigator }) => clearIn(navigator)));
    },
    refreshing: computed(() => refreshActivity.value > 0 && liveRouters().some(isRefreshingIn)),
  };
  return routeOption(cache, (navigator) => {
    const { caches } = navigator.store;
    if (!caches.has(cache)) caches.set(cache, new RouterCache(navigator, limits));
  });
}
