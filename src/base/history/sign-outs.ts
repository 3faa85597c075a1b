// The back/forward cache keeps a whole document, with all that it has loaded for its user.

import { attempt } from "../url/values.js";
import { hasWindow } from "./has-window.js";
import { createKey } from "./history.js";
import { listenTo } from "./listen-to.js";

// What is stored outlives deploys, so the name has its format version. It is not in
// `sessionStorage`, where a document that Firefox restores does not see what later ones wrote.
const NAME = "preact-signpost:signed-out:1";

/** Tells the documents in that cache that their user has been signed out. */
export function noteSignOut(): void {
  if (hasWindow()) attempt(() => localStorage.setItem(NAME, createKey()));
}

/** Loads this document again if it is restored after another has noted that. Returns its undo. */
export function watchSignOuts(): () => void {
  const last = (): unknown => attempt(() => localStorage.getItem(NAME));
  let known: unknown;
  return listenTo(window, {
    pagehide() {
      known = last();
    },
    pageshow(event) {
      if (!(event as PageTransitionEvent).persisted || last() === known) return;
      document.documentElement.style.display = "none";
      location.reload();
    },
  });
}
