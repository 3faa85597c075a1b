import { hasWindow } from "../../base/history/has-window.js";
import { type Match, matchUrl } from "../../base/match/match.js";
import { readQuery } from "../../base/match/read-address.js";
import { splitUrl } from "../../base/url/location.js";
import { attempt, equal } from "../../base/url/values.js";
import { Redirect } from "../data/thrown.js";
import { OTHER_PAGE, relate, SAME_PATH } from "../load/relate.js";
import type { Navigation } from "../navigate/navigation.js";
import type { RouterCore } from "../session/routers.js";
import { hasControlInUse, saveEdits } from "./controls.js";
import { type Dehydrated, isDehydrated } from "./format.js";
import { createServedLoad } from "./served-load.js";

/** Routers whose server rendered another address. Its HTML has to be replaced. */
export const mismatched: WeakSet<object> = /* @__PURE__ */ new WeakSet();

/** The element that has a router's HTML, where that is known. */
export const containers: WeakMap<object, Element> = /* @__PURE__ */ new WeakMap();

/** Gives the server's results to the first load. Returns whether they are for the same path. */
export function adoptServerData(router: RouterCore, data: unknown): boolean {
  const { navigator, screen, site } = router;
  const { match } = screen.page.peek();
  mismatched.add(router);
  if (!isDehydrated(data)) return false;
  const [pathname, search] = splitUrl(data.url);
  const served = matchUrl(site, pathname + search + match.location.hash, match.location.state);
  const relation = relate(served, match);
  if (relation === OTHER_PAGE) return false;

  if (relation !== SAME_PATH || hasSameQueryParams(served, match)) {
    mismatched.delete(router);
    navigator.store.addPreload(createServedLoad(navigator, match, data));
  } else if (hasWindow()) keepControlsInUse(router, served, data);
  return true;
}

/** Undeclared keys do not count. */
function hasSameQueryParams(a: Match, b: Match): boolean {
  const chain = a.levels.map((level) => level.definition);
  return !!attempt(() => equal(readQuery(chain, a.query), readQuery(chain, b.query)));
}

/**
 * HTML for another query is normally replaced. If the user has begun to use it, the first commit is
 * the server's page instead, which hydrates. The real page follows as a change of query.
 */
function keepControlsInUse(router: RouterCore, served: Match, data: Dehydrated): void {
  const { navigator, screen } = router;
  const stop = navigator.use(0, {
    beforeCommit(next, { navigation, page }) {
      stop();
      const root = containers.get(router) ?? document;
      const isFirstPage = navigation.type === "load" && !navigation.redirects && !page.failure;
      if (!isFirstPage || navigator.view || !hasControlInUse(root)) return next();
      navigator.run(createServedLoad(navigator, served, data), (servedPage) => {
        if (servedPage instanceof Redirect || navigation.load.isOver) return next();
        mismatched.delete(router);
        // `hydrateApp` restores the edits in its own container.
        followWith(navigation, containers.has(router) ? undefined : saveEdits(root));
        next({ navigation, page: servedPage });
      });
    },
  });

  function followWith({ match, load }: Navigation, restoreEdits?: () => Promise<void>): void {
    const stop = navigator.use(0, {
      async onArrive() {
        stop();
        await restoreEdits?.();
        // A restored edit may have written to the query, which also leads to the real page.
        if (navigator.pending.peek() || screen.page.peek().navigation?.load !== load) return;
        navigator.navigate({ match, load, type: "reload", options: { ignoreBlockers: true } });
      },
    });
  }
}
