import { forgetScrollPosition } from "../../base/history/forget-scroll-position.js";
import { hasWindow } from "../../base/history/has-window.js";
import { listenTo } from "../../base/history/listen-to.js";
import { type RouterLocation, splitUrl } from "../../base/url/location.js";
import type { Page } from "../../core/load/page.js";
import { OTHER_PAGE, relate } from "../../core/load/relate.js";
import { type Navigation, writesHistory } from "../../core/navigate/navigation.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { observeRouters } from "../../core/session/routers.js";
import * as ORDER from "../order.js";

/** A failed import has no error type of its own, so it is recognized by its message. */
const MISSING_FILE = [
  /^Failed to fetch dynamically imported module/, // Chromium
  /^error loading dynamically imported module/, // Firefox
  /^Importing a module script failed|is not a valid JavaScript MIME type/, // WebKit
  /^Unable to preload CSS/, // Vite
  /^Loading (CSS )?chunk \S+ failed/, // webpack
];

/** A user can cancel the unload, and no event reports that. */
const UNLOAD_TIMEOUT_MS = 10_000;

/**
 * When a navigation fails because a file of its page is gone, as after a deploy, loads the
 * destination as a new document. Returns a function that turns this off.
 */
export function reloadOnChunkError(): () => void {
  if (!hasWindow()) return () => {};
  const cleanUps: (() => void)[] = [];
  const stopObserving = observeRouters(({ navigator, isEmbedded }) => {
    // Only a history that is the browser's own survives the document.
    if (!isEmbedded && navigator.address.history.leave) cleanUps.push(attach(navigator));
  });
  return () => {
    stopObserving();
    for (const cleanUp of cleanUps.splice(0)) cleanUp();
  };
}

function attach(navigator: Navigator): () => void {
  const { address, screen } = navigator;

  // To prevent a loop, a reloaded document reloads the same path again only after user input.
  let tried = wasReloaded() ? pathOf(address.history.read().url) : undefined;
  const allowAnother = (): void => {
    tried = undefined;
  };
  const stopListening = listenTo(
    window,
    { click: allowAnother, keydown: allowAnother },
    { capture: true },
  );

  const blocks = (to?: RouterLocation): boolean =>
    navigator.hooks.some((other) => other.blocks?.(to));

  /** Reloads the document if a file is missing. Returns `false` if the caller should commit. */
  function recover(navigation: Navigation, page: Page, commit: () => void): boolean {
    const { match, type } = navigation;
    if (!isMissingFile(page.failure?.error)) return false;
    if (pathOf(match.url) === tried) return false;

    const isNewPath = relate(match, screen.page.peek().match) === OTHER_PAGE;
    if (blocks()) {
      if (!isNewPath || !blocks(match.location)) return false;
      // The user has answered a blocker already. Commit first to unmount it, so that the browser
      // does not ask again. A remaining blocker that blocks only unloading prevents the reload.
      commit();
      navigator.whenRendered().then(() => {
        if (!blocks() || blocks(match.location)) location.reload();
      });
      return true;
    }

    // The old page stays in sight, but its scroll position is not the destination's.
    navigator.tell((other) => other.onLeave?.());
    const stopWaiting = listenTo(window, { pagehide: () => isNewPath && forgetScrollPosition() });
    // Not `location.assign`, which loses the state and loads nothing under hash history.
    if (writesHistory(navigation)) address.write(match.url, match.location.state, type !== "push");
    location.reload();
    setTimeout(() => {
      stopWaiting();
      commit();
    }, UNLOAD_TIMEOUT_MS);
    return true;
  }

  const detach = navigator.use(ORDER.ahead, {
    beforeCommit(commit, { navigation, page }) {
      if (!recover(navigation, page, commit)) commit();
    },
    onDispose: stopListening,
  });
  return () => {
    stopListening();
    detach();
  };
}

/** Offline, the file may well be there, and a new document would be the browser's error page. */
function isMissingFile(error: unknown): boolean {
  const message = error instanceof Error ? error.message : "";
  return navigator.onLine && MISSING_FILE.some((words) => words.test(message));
}

function wasReloaded(): boolean {
  const [entry] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  // With no entry, assume a reload, since a loop is worse than an error view.
  return !entry || entry.type === "reload";
}

function pathOf(url: string): string {
  return splitUrl(url)[0];
}
