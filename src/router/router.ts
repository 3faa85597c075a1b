import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import { createBrowserHistory } from "../history/browser.js";
import type { RouterHistory } from "../history/history.js";
import { NO_ORIGIN, type RouterLocation } from "../url/location.js";
import { reload, traverse, visit } from "./actions.js";
import { createActivePaths } from "./active-paths.js";
import { dropPreloads, update } from "./commit.js";
import type { Routes } from "./definition.js";
import { clear, listen, start } from "./lifecycle.js";
import { supersede } from "./navigation.js";
import type { NavigateOptions } from "./options.js";
import type { RouterState } from "./state.js";
import { tableOf } from "./table.js";
import { aimAtAddress } from "./target.js";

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
  navigate(
    to: string | number,
    options?: NavigateOptions & { historyState?: unknown },
  ): Promise<boolean>;
  /** Runs every guard and loader of the page again, as after a login or a save. */
  reload(): Promise<boolean>;
  /** Loads the first page, for rendering on a server or hydrating. */
  load(): Promise<LoadResult>;
  /** Removes every listener and timer, and aborts what is pending. */
  dispose(): void;
}

export interface FullRouter extends RouterInstance, RouterState {}

export interface Settings {
  routes?: Routes | undefined;
  history?: RouterHistory | undefined;
  base?: string | undefined;
  context?: unknown;
  preload?: boolean | undefined;
}

export function buildRouter(
  settings: Settings,
  onDispose: (router: FullRouter) => void,
): FullRouter {
  const { routes, history = createBrowserHistory(), context, preload = false } = settings;
  const base = new URL(`${NO_ORIGIN}/${settings.base ?? ""}/`).pathname
    .replace(/\/+/g, "/")
    .slice(0, -1);
  const setting = { history, base, prefix: history.prefix, table: routes && tableOf(routes) };
  const target = aimAtAddress(setting);

  const router: FullRouter = {
    ...setting,
    context,
    preloadsLinks: preload,
    page: signal({ target, entries: [] }),
    navigation: signal(),
    placeholder: signal(),
    activePaths: createActivePaths(target.path),
    preloads: [],
    offset: 0,
    isStale: false,

    location: computed(() => router.page.value.target.location),
    pending: computed(() => router.navigation.value?.target.location),
    navigate(to, options) {
      if (typeof to !== "number")
        return visit(router, to, options?.historyState, options, options?.keepQueryParams);
      // As `history.go(0)` does.
      return to ? traverse(router, to, options) : reload(router);
    },
    reload: () => reload(router),
    async load() {
      start(router);
      await new Promise<void>((resolve) => {
        const stop = effect(() => {
          if (!router.navigation.value) queueMicrotask(() => resolve(stop()));
        });
      });
      const { arrival, failure, title } = router.page.peek();
      return {
        status: arrival?.redirect ? 302 : (failure?.status ?? 200),
        redirect: arrival?.redirect,
        title,
      };
    },
    dispose() {
      const { stopListening } = router;
      router.stopListening = undefined;
      onDispose(router);
      stopListening?.();
      update(() => {
        supersede(router);
        dropPreloads(router);
      });
      // A mounted `<Router>` goes on showing its page, and clears it on unmounting.
      if (!router.host) clear(router);
    },
  };
  listen(router);
  return router;
}
