// The options for pending views and view transitions. Only `createRouter` takes them, so an app
// with the default router bundles none of this.

import { OTHER_PAGE, relate } from "../load/relate.js";
import type { Navigation } from "../navigate/navigation.js";
import type { Navigator } from "../navigate/navigator.js";
import type { PendingView } from "../navigate/screen.js";

export interface PacingOptions {
  /** Milliseconds before a pending view shows: 200 by default. `Infinity` keeps it to the first load. */
  pendingDelay?: number | undefined;
  /** Milliseconds that a pending view then stays at least, so that it does not flash. */
  pendingMinimum?: number | undefined;
  /** Use a view transition for every change of path, Back and Forward included. */
  viewTransition?: boolean | undefined;
}

/** A timer that is set for longer than this, about 25 days, fires at once. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** Validates the durations, and returns `pendingDelay`, limited to what a timer accepts. */
export function readPendingDelay({
  pendingDelay,
  pendingMinimum,
}: PacingOptions): number | undefined {
  checkDuration("pendingDelay", pendingDelay, Infinity);
  checkDuration("pendingMinimum", pendingMinimum, LONGEST_TIMEOUT);
  return pendingDelay && Math.min(pendingDelay, LONGEST_TIMEOUT);
}

/** Delays a commit until its pending view has shown for the minimum time, and adds transitions. */
export function pace(
  navigator: Navigator,
  { pendingMinimum = 0, viewTransition }: PacingOptions,
): void {
  if (!pendingMinimum && !viewTransition) return;
  const { screen, pending } = navigator;
  /** The pending view, when it appeared, and the start of the navigation that showed it. */
  let shown: { view: PendingView; since: number; startedAt: number | undefined } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  screen.pendingView.subscribe((view) => {
    if (shown && view && shown.view.owner?.id === view.owner?.id) return;
    shown = view && { view, since: Date.now(), startedAt: pending.peek()?.startedAt };
  });

  function timeLeft({ startedAt }: Navigation): number {
    const { view } = navigator;
    // A first load is in the pending state even if no pending view exists or is mounted.
    const isSeen = view && (shown?.view.owner || view.hasPendingView());
    return isSeen && shown?.startedAt === startedAt ? shown.since + pendingMinimum - Date.now() : 0;
  }

  navigator.use(Infinity, {
    beforeCommit(commit, { navigation, page }) {
      const previous = screen.page.peek();
      const isNewPath = !!previous.navigation && relate(previous.match, page.match) === OTHER_PAGE;
      const options = { ...navigation.options };
      options.viewTransition ??= viewTransition && isNewPath;
      const proceed = (): void => commit({ navigation: { ...navigation, options }, page });
      const remaining = timeLeft(navigation);
      if (remaining > 0) timer = setTimeout(proceed, remaining);
      else proceed();
    },
    onStart: () => clearTimeout(timer),
    onDispose: () => clearTimeout(timer),
  });
}

function checkDuration(name: string, value: unknown, most: number): void {
  if (value === undefined || (typeof value === "number" && value >= 0 && value <= most)) return;
  const given = typeof value === "string" ? `"${value}"` : value;
  throw new Error(`${name} must be a number of milliseconds, and not ${given}.`);
}
