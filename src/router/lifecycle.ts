import { signal } from "@preact/signals";
import { createBrowserHistory } from "../history/browser.js";
import type { RouterHistory } from "../history/history.js";
import type { Routes } from "../match/definition.js";
import { tableOf } from "../match/table.js";
import { followAddress } from "./actions.js";
import { createActivePaths } from "./active-paths.js";
import { showPage, update } from "./commit.js";
import { supersede } from "./navigation.js";
import type { RouterState } from "./state.js";
import { aimAtAddress } from "./target.js";

export interface Settings {
  routes?: Routes | undefined;
  history?: RouterHistory | undefined;
  /** Escaped, and with no slash at its end. */
  base?: string;
  context?: unknown;
  preload?: boolean | undefined;
}

export function createState(settings: Settings): RouterState {
  const {
    routes,
    history = createBrowserHistory(),
    base = "",
    context,
    preload = false,
  } = settings;
  const setting = { history, base, prefix: history.prefix, table: routes && tableOf(routes) };
  const target = aimAtAddress(setting);
  const router: RouterState = {
    ...setting,
    get prefix() {
      return history.prefix;
    },
    knownUrl: target.url,
    context,
    preloadsLinks: preload,
    page: signal({ target, entries: [] }),
    navigation: signal(),
    placeholder: signal(),
    activePaths: createActivePaths(target.path),
    preloads: [],
    offset: 0,
    isStale: false,
  };
  listen(router);
  return router;
}

/** Follows the history from where it now is. */
export function listen(router: RouterState): void {
  router.stopListening?.();
  router.stopListening = router.history.listen((moved, hasScrolled) => {
    router.host?.move(hasScrolled);
    followAddress(router, moved);
  });
}

/** Starts the first load, unless one has begun. */
export function start(router: RouterState): void {
  if (!router.page.peek().arrival && !router.navigation.peek()) followAddress(router);
}

/** Aborts what is pending, and forgets the page and its data. */
export function clear(router: RouterState): void {
  const target = router.stopListening ? aimAtAddress(router) : router.page.peek().target;
  update(() => {
    supersede(router);
    showPage(router, { target, entries: [] });
  });
}
