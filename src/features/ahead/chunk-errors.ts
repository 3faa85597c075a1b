import { forgetScrollPosition } from "../../base/history/forget-scroll-position.js";
import { hasWindow } from "../../base/history/has-window.js";
import { listenTo } from "../../base/history/listen-to.js";
import { type RouterLocation, splitUrl } from "../../base/url/location.js";
import type { Page } from "../../core/load/page.js";
import { OTHER_PAGE, relate } from "../../core/load/relate.js";
import { type Navigation, writesHistory } from "../../core/navigate/navigation.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { observeRouters } from "../../core/session/routers.js";
import { ORDER } from "../order.js";

/** A file that did not arrive has no error type of its own, only each one's words for it. */
const MISSING_FILE = [
  /^Failed to fetch dynamically imported module/, // Chromium
  /^error loading dynamically imported module/, // Firefox
  /^Importing a module script failed|is not a valid JavaScript MIME type/, // WebKit
  /^Unable to preload CSS/, // Vite
  /^Loading (CSS )?chunk \S+ failed/, // webpack
];

/** A user can cancel the unload, and the browser does not say so. */
const PATIENCE = 10_000;

/**
 * When a navigation fails because a file of its page is gone, as after a deploy, loads the
 * destination as a new document. Returns its undo.
 */
export function reloadOnChunkError(): () => void {
  if (!hasWindow()) return () => {};
  const undos: (() => void)[] = [];
  const stopObserving = observeRouters(({ navigator, isEmbedded }) => {
    // Only a history that is the browser's own survives the document.
    if (!isEmbedded && navigator.address.history.leave) undos.push(attach(navigator));
  });
  return () => {
    stopObserving();
    for (const undo of undos.splice(0)) undo();
  };
}

function attach(navigator: Navigator): () => void {
  const { address, screen } = navigator;

  // This document may itself be the second try. Only the user can ask for a third, so none loops.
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

  /** Whether it has taken the commit over. */
  function recover(navigation: Navigation, page: Page, commit: () => void): boolean {
    const { match, type } = navigation;
    if (!isMissingFile(page.failure?.error)) return false;
    if (pathOf(match.url) === tried) return false;

    const isNewPath = relate(match, screen.page.peek().match) === OTHER_PAGE;
    if (blocks()) {
      if (!isNewPath || !blocks(match.location)) return false;
      // A blocker has held this navigation, and was answered. Its page is left first, so that the
      // browser does not ask again. One that stays may object to nothing but the unloading.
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
    }, PATIENCE);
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
  // With no way to know, a loop is the worse mistake.
  return !entry || entry.type === "reload";
}

function pathOf(url: string): string {
  return splitUrl(url)[0];
}
