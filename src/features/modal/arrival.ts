// Scroll and focus as a modal opens, changes and closes. The core handles the page beneath.

import type { Level } from "../../core/load/page.js";
import { relate, SAME_PATH } from "../../core/load/relate.js";
import type { ShownPage } from "../../core/navigate/navigation.js";
import type { ScrollPlan } from "../../core/navigate/navigator.js";
import { planArrival } from "../../view/document/arrival.js";
import { focusPage } from "../../view/document/focus.js";
import { goToFragment } from "../../view/document/fragment.js";
import type { FrameState } from "./frame.js";

/** For each mounted page, the element from which it was last left. */
const openers = /* @__PURE__ */ new WeakMap<Level["live"], Element | null>();

/** Call it while the event that starts a navigation is being handled. */
export function noteOpener({ levels }: ShownPage): void {
  const level = levels.at(-1);
  // Safari does not focus a link or a button that is clicked.
  const clicked = (window.event?.target as Element | undefined)?.closest?.("a,button");
  if (level) openers.set(level.live, clicked ?? document.activeElement);
}

/** Does inside a modal what a navigation does to the document. Returns the plan for its panes. */
export function arriveInModal(
  { element: { current: root }, focused }: FrameState,
  page: ShownPage,
  previous: ShownPage | undefined,
): ScrollPlan {
  const { scroll, seeksHash, focus, isNewPath } = planArrival(page, previous);
  if (!root) return scroll;
  if (scroll.startsOver) root.scrollTop = 0;
  if (seeksHash) goToFragment(page.match.location.hash, "instant");
  const active = document.activeElement;
  const isTaken = active !== focused && active !== root && root.contains(active);
  // A retry removes the button that had focus.
  if ((focus ?? (isNewPath || previous?.failure)) && !isTaken && !focusPage([[root]]))
    keepFocusIn(root);
  return scroll;
}

/** Returns focus to the modal's opener, or leaves it for the core to give to a new page. */
export function leaveModal({ focused }: FrameState, page: ShownPage, beneath: ShownPage): void {
  if (relate(beneath.match, page.match) < SAME_PATH || page.navigation?.options.focus) {
    (focused as HTMLElement | null)?.blur();
    return;
  }
  const opener = openers.get(page.levels.at(-1)?.live as Level["live"]);
  (opener as HTMLElement | undefined)?.focus({ preventScroll: true });
  // The opener may be gone.
  if (document.activeElement === document.body) focusPage([[document.body]]);
}

function keepFocusIn(root: HTMLElement): void {
  if (!root.contains(document.activeElement)) root.focus({ preventScroll: true });
}
