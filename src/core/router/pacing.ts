// The options for how one page gives way to the next. Only `createRouter` takes them, so an app with
// the default router bundles none of this.
import { OTHER_PAGE, relate } from "../load/relate.js";
import type { Pacing } from "../navigate/pipeline.js";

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

export function createPacing(options: PacingOptions): Pacing {
  const { pendingDelay, pendingMinimum = 0, viewTransition } = options;
  checkDuration("pendingDelay", pendingDelay, Infinity);
  checkDuration("pendingMinimum", pendingMinimum, LONGEST_TIMEOUT);
  /** When the navigation that started at a time showed its pending view. Redirects share the time. */
  let shownFor: [startedAt: number, since: number] | undefined;
  return {
    pendingDelay: pendingDelay && Math.min(pendingDelay, LONGEST_TIMEOUT),
    onPending({ startedAt }, next, shown) {
      if (!shown || shown.owner?.id !== next.owner?.id) shownFor = [startedAt, Date.now()];
    },
    timeLeft({ startedAt }, { view, screen }) {
      // A first load has a place for a pending view even where there is none, or nobody to see it.
      const isSeen = view && (screen.pendingView.peek()?.owner || view.hasPendingView());
      return isSeen && shownFor?.[0] === startedAt ? shownFor[1] + pendingMinimum - Date.now() : 0;
    },
    animates: ({ match }, shown) =>
      !!viewTransition && !!shown.navigation && relate(shown.match, match) === OTHER_PAGE,
  };
}

function checkDuration(name: string, value: unknown, most: number): void {
  if (value === undefined || (typeof value === "number" && value >= 0 && value <= most)) return;
  const given = typeof value === "string" ? `"${value}"` : value;
  throw new Error(`${name} must be a number of milliseconds, and not ${given}.`);
}
