// The back/forward cache keeps a whole document, with all that it has loaded for its user.

import { attempt } from "../url/values.js";
import { hasWindow } from "./has-window.js";
import { createKey } from "./history.js";
import { listenTo } from "./listen-to.js";

// What is stored outlives deploys, so the name has its format version.
const NAME = "preact-signpost:signed-out:1";

/** Tells the tab's earlier documents that their user has been signed out. */
export function noteSignOut(): void {
  if (hasWindow()) attempt(() => sessionStorage.setItem(NAME, createKey()));
}

/** Loads this document again if it is restored after another has noted that. Returns its undo. */
export function watchSignOuts(): () => void {
  const last = (): unknown => attempt(() => sessionStorage.getItem(NAME));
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
