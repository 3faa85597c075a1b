import type { Definition } from "../match/definition.js";
import type { Mount } from "../url/location.js";
import { hasWindow } from "./has-window.js";
import { createState, type Settings } from "./lifecycle.js";
import type { RouterState } from "./state.js";

// In a browser, the routers not disposed, the current one last. A server keeps none, so that
// requests share nothing and a router needs no `dispose` there.
let routers: RouterState[] = [];
let fallback: RouterState | undefined;
let newestMount: Mount = { prefix: "", base: "" };

export function openRouter(settings: Settings): RouterState {
  const router = createState(settings);
  if (hasWindow()) routers.push(router);
  else newestMount = { prefix: router.prefix, base: router.base };
  return router;
}

export function forget(router: RouterState): void {
  routers = routers.filter((other) => other !== router);
}

/** The router of a `<Router routes>` with no provider. Asking for it makes it the current one. */
export function defaultRouter(): RouterState {
  if (!hasWindow()) {
    throw new Error(
      "There is no current router without a window. Use createRouter() with <RouterProvider>, then useRouter() or router.navigate(), or throw a redirect.",
    );
  }
  if (!fallback?.stopListening) fallback = openRouter({});
  forget(fallback);
  routers.push(fallback);
  return fallback;
}

export function isDefault(router: RouterState): boolean {
  return router === fallback;
}

export function currentRouter(): RouterState {
  return (hasWindow() && routers.at(-1)) || defaultRouter();
}

/** The router that lists this very route or layout: the provided one, else the newest. */
function listing(definition: Definition, provided?: RouterState): RouterState | undefined {
  const lists = (router: RouterState): boolean | undefined => router.table?.ids.has(definition);
  // A provided router with no routes yet is about to get them from its `<Router>`.
  return provided && lists(provided) !== false ? provided : (routers.findLast(lists) ?? provided);
}

/** The router that the members of a route or layout act on. */
export function routerOf(definition: Definition, provided?: RouterState): RouterState {
  return listing(definition, provided) ?? currentRouter();
}

/** Where a bare `href` puts its path. */
export function mountOf(definition: Definition): Mount {
  return listing(definition) ?? routers.at(-1) ?? newestMount;
}
