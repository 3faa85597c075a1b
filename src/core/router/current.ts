import { createContext } from "preact";
import { fault, IS_FULL_BUILD } from "../../base/build.js";
import { hasWindow } from "../../base/history/has-window.js";
import type { Definition } from "../../base/match/definition.js";
import { type Mount, NO_MOUNT } from "../../base/url/location.js";
import { liveRouters, mainRouter, type RouterCore } from "../session/routers.js";
import { join } from "../session/session.js";
import { clear, createCore, listen } from "./core.js";
import { setRoutes } from "./set-routes.js";

/** The router of the nearest `<RouterProvider>` or `<Router>`. */
export const RouterContext = /* @__PURE__ */ createContext<RouterCore | undefined>(undefined);

let fallback: RouterCore | undefined;

/** Where a bare `href` puts its path when no router is current. A server replaces it. */
export const withoutRouters: { mountOf(definition: Definition): Mount } = {
  mountOf: () => NO_MOUNT,
};

/** The router of a `<Router routes>` with no provider. Asking for it makes it the current one. */
export function defaultRouter(): RouterCore {
  if (!hasWindow()) {
    throw fault(
      "There is no current router without a window.",
      IS_FULL_BUILD &&
        "Use createRouter() with <RouterProvider>, then useRouter() or router.navigate(), or throw a redirect.",
    );
  }
  if (!fallback?.navigator.address.isOpen) fallback = createCore({});
  return join(fallback);
}

/** Resets the default router, or a disposed one, when its `<Router>` unmounts. */
export function resetUnmounted(router: RouterCore): void {
  const { navigator } = router;
  const isOpen = navigator.address.isOpen;
  if (isOpen && router !== fallback) return;
  if (isOpen) {
    setRoutes(router, undefined);
    listen(navigator);
  }
  clear(navigator);
}

export function currentRouter(): RouterCore {
  return (hasWindow() && mainRouter()) || defaultRouter();
}

/** The router that lists this very route or layout: the provided one, else the newest. */
function listing(definition: Definition, provided?: RouterCore): RouterCore | undefined {
  const lists = (router: RouterCore): boolean | undefined => router.site.table?.ids.has(definition);
  // A provided router with no routes yet is about to get them from its `<Router>`.
  return provided && lists(provided) !== false
    ? provided
    : (liveRouters().findLast(lists) ?? provided);
}

/** The router that the members of a route or layout act on. */
export function routerOf(definition: Definition, provided?: RouterCore): RouterCore {
  return listing(definition, provided) ?? currentRouter();
}

/** Where a bare `href` puts its path. */
export function mountOf(definition: Definition): Mount {
  return (listing(definition) ?? mainRouter())?.site ?? withoutRouters.mountOf(definition);
}
