import { computed, effect, type ReadonlySignal } from "@preact/signals";
import { type RouterLocation, splitUrl } from "../url/location.js";
import { formatQuery, parseQuery } from "../url/query-string.js";
import { reload, traverse, visit } from "./actions.js";
import { dropPreloads, update } from "./commit.js";
import { currentRouter, forget } from "./current.js";
import { clear, start } from "./lifecycle.js";
import { supersede } from "./navigation.js";
import type { NavigateOptions } from "./options.js";
import type { RouterState } from "./state.js";
import { outsideApp, resolveInApp, type Target } from "./target.js";

interface OptionsWithState extends NavigateOptions {
  historyState?: unknown;
}

/** What a server needs to answer a request. */
export interface LoadResult {
  /** 200, 302, 400 (a bad query), 404, 414 (an over-long URL) or 500. */
  status: number;
  /** With 302, the href to send as `Location`. */
  redirect: string | undefined;
  title: string | undefined;
}

/** What `createRouter`, `useRouter` and `getRouter` give. */
export interface RouterInstance {
  /** The place that is shown. */
  readonly location: ReadonlySignal<RouterLocation>;
  /** The place that is being loaded, if any. */
  readonly pending: ReadonlySignal<RouterLocation | undefined>;
  /**
   * Goes to what an `<a href>` would hold, or a number of entries back or forward. Resolves `true`
   * once the page is shown, and `false` if it was superseded, cancelled or refused.
   */
  navigate(to: string | number, options?: OptionsWithState): Promise<boolean>;
  /** Runs every guard and loader of the page again, as after a login or a save. */
  reload(): Promise<boolean>;
  /** Loads the first page, for rendering on a server or hydrating. */
  load(): Promise<LoadResult>;
  /** Removes every listener and timer, and aborts what is pending. */
  dispose(): void;
}

const instances = /* @__PURE__ */ new WeakMap<RouterState, RouterInstance>();
const states = /* @__PURE__ */ new WeakMap<RouterInstance, RouterState>();

/** The public face of a router. An app that never asks for it does not bundle it. */
export function instanceOf(router: RouterState): RouterInstance {
  const known = instances.get(router);
  if (known) return known;
  const instance: RouterInstance = {
    location: computed(() => router.page.value.target.location),
    pending: computed(() => router.navigation.value?.target.location),
    navigate: (to, options) => navigateOn(router, to, options),
    reload: () => reload(router),
    load: () => load(router),
    dispose: () => dispose(router),
  };
  instances.set(router, instance);
  states.set(instance, router);
  return instance;
}

export function stateOf(instance: RouterInstance): RouterState {
  const router = states.get(instance);
  if (!router) throw new Error("Expected a router. Make one with createRouter.");
  return router;
}

/** The newest router that is not disposed, else the default one. Throws on a server. */
export function getRouter(): RouterInstance {
  return instanceOf(currentRouter());
}

/**
 * Navigates the current router. Anything outside the app is refused, so a value from the address
 * is safe to pass.
 *
 * @example navigate(queryParams.next, { replace: true });
 */
export function navigate(to: string | number, options?: OptionsWithState): Promise<boolean> {
  return navigateOn(currentRouter(), to, options);
}

function navigateOn(
  router: RouterState,
  to: string | number,
  options: OptionsWithState = {},
): Promise<boolean> {
  // 0 reloads, as it does for `history.go`.
  if (typeof to === "number") return to ? traverse(router, to, options) : reload(router);

  const url = typeof to === "string" && resolveInApp(router, to, router.history.read().url);
  if (!url) {
    console.error(outsideApp(to));
    return Promise.resolve(false);
  }
  const { keepQueryParams, historyState } = options;
  const [pathname, search, hash] = splitUrl(url);
  const build = ({ query }: Target): string =>
    keepQueryParams
      ? pathname + formatQuery(parseQuery(search), query, keepQueryParams) + hash
      : url;
  return visit(router, build, historyState, options);
}

async function load(router: RouterState): Promise<LoadResult> {
  start(router);
  await new Promise<void>((resolve) => {
    const stop = effect(() => {
      if (!router.navigation.value) queueMicrotask(() => resolve(stop()));
    });
  });
  const { arrival, failure, title } = router.page.peek();
  const redirect = arrival?.redirect;
  return { status: redirect ? 302 : (failure?.status ?? 200), redirect, title };
}

function dispose(router: RouterState): void {
  const { stopListening } = router;
  router.stopListening = undefined;
  stopListening?.();
  forget(router);
  if (!router.host) {
    clear(router);
    return;
  }
  // A mounted `<Router>` goes on showing its page, and clears it on unmounting.
  update(() => {
    supersede(router);
    dropPreloads(router);
  });
  router.host?.stop();
}
