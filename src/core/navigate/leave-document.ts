import { hasWindow } from "../../base/history/has-window.js";
import { listenTo } from "../../base/history/listen-to.js";
import { reload } from "./actions.js";
import { mayReplace } from "./address.js";
import { perRouter } from "./attach.js";
import type { Navigator } from "./navigator.js";

/** After a download or a cancelled unload the document stays, and the browser does not say so. */
const PATIENCE = 10_000;

/**
 * Loads another document after a write or a sign-out. Resolves `true` when the back/forward cache has restored
 * this one, or `false` if it seems to be staying.
 */
export function leaveDocument(
  navigator: Navigator,
  href: string,
  replace: boolean,
): Promise<boolean> {
  return new Promise((resolve) => {
    if (!hasWindow()) return resolve(false);
    watchReturn(navigator).push(resolve);
    setTimeout(resolve, PATIENCE, false);
    const { address } = navigator;
    address.history.leave?.(href, replace && mayReplace(address));
  });
}

/** Gives the list of those to tell of the next return. */
const watchReturn = /* @__PURE__ */ perRouter(reloadOnReturn);

/** The user may have been signed out, so a restored page is hidden until it has loaded again. */
function reloadOnReturn(navigator: Navigator): ((hasReturned: true) => void)[] {
  const listeners: ((hasReturned: true) => void)[] = [];
  let unhide: (() => void) | undefined;

  function reveal(): void {
    unhide?.();
    unhide = undefined;
  }

  const stop = listenTo(window, {
    // Now, because a browser may paint the restored page before it runs any script.
    pagehide() {
      if (listeners.length) unhide ??= hideDocument();
    },
    pageshow() {
      if (!unhide) return;
      for (const listener of listeners.splice(0)) listener(true);
      reload(navigator);
    },
  });
  navigator.plugins.add({
    // A guard may send the user away again instead, and the page then stays hidden.
    onCommit: reveal,
    onDispose() {
      stop();
      reveal();
    },
  });
  return listeners;
}

/** Keeps the layout, and so the scroll position. Returns its undo. */
function hideDocument(): () => void {
  // An element can make itself visible inside a hidden one, and a modal dialog is outside them all.
  const elements = [...document.querySelectorAll<HTMLElement>("html, dialog, [popover]")];
  const before = elements.map(({ style: { visibility, opacity } }) => ({ visibility, opacity }));
  for (const { style } of elements) Object.assign(style, { visibility: "hidden", opacity: "0" });
  return () => {
    for (const [n, { style }] of elements.entries()) Object.assign(style, before[n]);
  };
}
