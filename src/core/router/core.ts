import { createBrowserHistory } from "../../base/history/browser.js";
import type { RouterHistory } from "../../base/history/history.js";
import type { Routes } from "../../base/match/definition.js";
import type { Site } from "../../base/match/match.js";
import { tableOf } from "../../base/match/table.js";
import { followHistory } from "../navigate/actions.js";
import { Address } from "../navigate/address.js";
import { invalidate } from "../navigate/invalidate.js";
import type { Navigator } from "../navigate/navigator.js";
import { update } from "../navigate/update.js";
import { createNavigator } from "../pipeline/pipeline.js";
import type { RouterCore } from "../session/routers.js";

export interface CoreOptions {
  /** May be left to `<Router routes>`. */
  routes?: Routes | undefined;
  /** The browser's history by default. */
  history?: RouterHistory | undefined;
  /** The path that the app is served under, such as `/app`. */
  base?: string | undefined;
  context?: unknown;
  /** Preload every Link on hover, focus or touch. */
  preload?: boolean | undefined;
  /** For a widget inside another app. It leaves the address, the title and the window alone. */
  embedded?: boolean | undefined;
}

/** `mount` has the base, escaped and with no slash at its end, and the conversion of URLs. */
export function createCore(options: CoreOptions, mount?: Site, pendingDelay?: number): RouterCore {
  const { routes, history = createBrowserHistory(), context } = options;
  const site = {
    base: "",
    ...mount,
    get prefix() {
      return history.prefix;
    },
    table: routes && tableOf(routes),
  };
  const navigator = createNavigator(new Address(history, site), context, pendingDelay);
  const { screen } = navigator;
  listen(navigator, options.embedded);
  return { site, screen, navigator, preloadsLinks: options.preload, isEmbedded: options.embedded };
}

/** Follows the history from where it now is. */
export function listen(navigator: Navigator, leavesScroll?: boolean): void {
  navigator.address.open(
    (_, hasScrolled, hasAnimated) =>
      followHistory(
        navigator,
        "traverse",
        hasAnimated ? { viewTransition: false } : {},
        hasScrolled,
      ),
    leavesScroll,
  );
}

/** Starts the first load, unless one has begun. */
export function startFirstLoad(navigator: Navigator): void {
  const hasBegun = navigator.screen.page.peek().navigation ?? navigator.pending.peek();
  if (!hasBegun) followHistory(navigator, "load");
}

/** Aborts what is pending, and forgets the page and its data. */
export function clear(navigator: Navigator): void {
  const { address, screen } = navigator;
  const match = address.isOpen ? address.read() : screen.page.peek().match;
  update(() => {
    navigator.cancel();
    invalidate(navigator, "user", { keepsPage: true });
    navigator.show({ match, levels: [] });
  });
}
