// The routers of this document. A server keeps no list, so that its requests share nothing.

import type { Site } from "../../base/match/match.js";
import type { Navigator } from "../navigate/navigator.js";
import type { Screen } from "../navigate/screen.js";

/** The parts of one router. Nothing about a router lives in a module. */
export interface RouterCore {
  site: Site;
  screen: Screen;
  navigator: Navigator;
  preloadsLinks: boolean | undefined;
  isEmbedded: boolean | undefined;
  /** For an embedded router, whether focus was inside its `<RouterProvider>` as the page left. */
  hadFocus?: boolean;
}

/** Those that are not disposed, the newest last. */
export const routers: Set<RouterCore> = new Set();

export const observers: Set<(router: RouterCore) => void> = new Set();

export function liveRouters(): RouterCore[] {
  return [...routers];
}

/** The newest router that is not embedded. */
export function mainRouter(): RouterCore | undefined {
  return liveRouters().findLast((router) => !router.isEmbedded);
}

/** Calls `observer` once with each router, including later ones. Returns the function that stops it. */
export function observeRouters(observer: (router: RouterCore) => void): () => void {
  if (!observers.has(observer)) {
    observers.add(observer);
    for (const router of liveRouters()) observer(router);
  }
  return () => void observers.delete(observer);
}
