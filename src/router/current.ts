import { fault, IS_FULL_BUILD } from "../build.js";
import { hasWindow } from "../history/has-window.js";
import type { Definition } from "../match/definition.js";
import { type Mount, NO_MOUNT } from "../url/location.js";
import { clear, createCore, listen, type RouterCore } from "./core.js";
import { setRoutes } from "./set-routes.js";

// In a browser, the routers not disposed, the current one last. A server keeps none, so that
// requests share nothing and a router needs no `dispose` there.
let routers: RouterCore[] = [];
let fallback: RouterCore | undefined;
let newestMount: Mount = NO_MOUNT;

const observers: ((router: RouterCore) => void)[] = [];

/** For the devtools: calls `observer` with each router of a browser, those to come included. */
export function observeRouters(observer: (router: RouterCore) => void): void {
  observers.push(observer);
  routers.forEach(observer);
}

export function register(router: RouterCore): RouterCore {
  if (IS_FULL_BUILD && hasWindow()) for (const observer of observers) observer(router);
  if (hasWindow()) routers.push(router);
  else if (!router.isEmbedded) newestMount = { ...router.site, table: undefined } as Mount;
  return router;
}

export function liveRouters(): RouterCore[] {
  return routers;
}

export function forget(router: RouterCore): void {
  routers = routers.filter((other) => other !== router);
}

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
  forget(fallback);
  return register(fallback);
}

/** The default router belongs to its `<Router>`: it starts from the address, and keeps nothing. */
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

function newest(): RouterCore | undefined {
  return routers.findLast((router) => !router.isEmbedded);
}

export function currentRouter(): RouterCore {
  return (hasWindow() && newest()) || defaultRouter();
}

/** The router that lists this very route or layout: the provided one, else the newest. */
function listing(definition: Definition, provided?: RouterCore): RouterCore | undefined {
  const lists = (router: RouterCore): boolean | undefined => router.site.table?.ids.has(definition);
  // A provided router with no routes yet is about to get them from its `<Router>`.
  return provided && lists(provided) !== false ? provided : (routers.findLast(lists) ?? provided);
}

/** The router that the members of a route or layout act on. */
export function routerOf(definition: Definition, provided?: RouterCore): RouterCore {
  return listing(definition, provided) ?? currentRouter();
}

/** Where a bare `href` puts its path. */
export function mountOf(definition: Definition): Mount {
  return (listing(definition) ?? newest())?.site ?? newestMount;
}
