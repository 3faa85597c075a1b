import type { Mount } from "../url/location.js";
import type { NavigateOptions } from "./options.js";
import { buildRouter, type FullRouter, type RouterInstance, type Settings } from "./router.js";

// In a browser, the routers not disposed, the current one last. A server keeps none, so that
// requests share nothing and a router needs no `dispose` there.
let routers: FullRouter[] = [];
let fallback: FullRouter | undefined;
let newestMount: Mount = { prefix: "", base: "" };

export function hasWindow(): boolean {
  return typeof window !== "undefined";
}

export function openRouter(settings: Settings): FullRouter {
  const router = buildRouter(settings, forget);
  if (hasWindow()) routers.push(router);
  else newestMount = { prefix: router.prefix, base: router.base };
  return router;
}

function forget(router: FullRouter): void {
  routers = routers.filter((other) => other !== router);
}

/** The router of a `<Router routes>` with no provider. Asking for it makes it the current one. */
export function defaultRouter(): FullRouter {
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

export function isDefault(router: FullRouter): boolean {
  return router === fallback;
}

export function currentRouter(): FullRouter {
  return (hasWindow() && routers.at(-1)) || defaultRouter();
}

/** Where a bare `href` puts its path. */
export function currentMount(): Mount {
  return routers.at(-1) ?? newestMount;
}

/** The newest router that is not disposed, else the default one. Throws on a server. */
export function getRouter(): RouterInstance {
  return currentRouter();
}

/**
 * Navigates the current router. Anything outside the app is refused, so a value from the address
 * is safe to pass.
 *
 * @example navigate(queryParams.next, { replace: true });
 */
export function navigate(
  to: string | number,
  options?: NavigateOptions & { historyState?: unknown },
): Promise<boolean> {
  return currentRouter().navigate(to, options);
}
