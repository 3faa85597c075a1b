import type { DropReason, Result } from "../../core/data/result.js";
import { loadAgain } from "../../core/navigate/actions.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import type { RouterCore } from "../../core/router/core.js";
import { liveRouters } from "../../core/router/current.js";

/**
 * A browser has one user for all its routers. So when one forgets its data, the others empty their
 * caches, and when it goes on to load a page, they load their cached levels again.
 */
export function shareForgetting({ navigator }: RouterCore): void {
  const outdated = new Set<Navigator>();
  navigator.plugins.add({
    onForget(reason) {
      for (const { navigator: other } of liveRouters()) {
        if (other !== navigator && dropCached(other, reason, Boolean)) outdated.add(other);
      }
    },
    onStart({ signedOut }) {
      for (const other of outdated) {
        outdated.delete(other);
        // Two routers whose sign-in pages both fail would otherwise restart each other for ever.
        const last = other.pending.peek() ?? other.screen.page.peek().navigation;
        if (!signedOut || !last?.signedOut) loadAgain(other);
      }
    },
  });
}

/** Drops the results of the loaders that have such a cache. Returns whether any was in use. */
export function dropCached(
  { store }: Navigator,
  reason: DropReason,
  isMeant: (cache: unknown) => boolean,
): boolean {
  const isCached = ({ key }: Result): boolean =>
    key.role === "loader" && isMeant(key.definition.cache);
  const results = store.all().filter(isCached);
  store.drop(reason, results);
  store.dropPreloads();
  return results.some((result) => store.isInUse(result));
}
