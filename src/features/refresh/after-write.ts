// How a page follows an action's write. With no `targets`, anything may have changed.

import type { Result } from "../../core/data/result.js";
import type { Redirect } from "../../core/data/thrown.js";
import { loadAgain, whenSettled } from "../../core/navigate/actions.js";
import { invalidate } from "../../core/navigate/invalidate.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { redirectFromPage } from "../../core/pipeline/follow-redirect.js";
import { liveRouters } from "../../core/session/routers.js";
import { changeUser } from "../../core/session/session.js";
import * as ORDER from "../order.js";
import { refreshIn } from "./refresh.js";
import { reportSkipped } from "./refresher.js";
import { areTargets, coverage, type RefreshTarget } from "./targets.js";

type Targets = readonly RefreshTarget[] | undefined;

/** Brings the page up to date. `onShown` is called in the batch that shows the new data. */
export async function showWrite(
  navigator: Navigator,
  targets: Targets,
  onShown: () => void,
): Promise<void> {
  if (!targets) {
    return untilCommit(navigator, onShown, () => {
      changeUser(navigator, "write");
      return whenSettled(navigator);
    });
  }
  areTargets(targets);
  const others = refreshOthers(navigator, targets);
  await refreshIn(navigator, coverage(navigator.address.site, targets), onShown);
  await others;
}

/** Makes sure that the next navigation does not reuse what the write has outdated. */
export function markStale(navigator: Navigator, targets: Targets): void {
  if (!targets) {
    changeUser(navigator, "write", true);
    return;
  }
  const covers = coverage(navigator.address.site, targets);
  areTargets(targets);
  const select = ({ key }: Result): boolean => key.role === "loader" && covers(key);
  const stale = navigator.store.all().filter(select);
  for (const result of stale) reportSkipped(navigator, result);
  invalidate(navigator, "data", { select: (result) => stale.includes(result), keepsPage: true });
  refreshOthers(navigator, targets);
}

/**
 * Follows a write's redirect, with fresh data. If that page is not shown, the one that stays is
 * brought up to date. Rejects if the redirect is not valid.
 */
export async function followAfterWrite(
  navigator: Navigator,
  targets: Targets,
  redirect: Redirect,
  onShown: () => void,
): Promise<void> {
  markStale(navigator, targets);
  return untilCommit(navigator, onShown, async () => {
    let isShown = false;
    try {
      isShown = await redirectFromPage(navigator, redirect);
    } finally {
      if (!isShown && !navigator.pending.peek()) {
        if (targets) await refreshIn(navigator, coverage(navigator.address.site, targets), onShown);
        else loadAgain(navigator);
      }
    }
  });
}

function refreshOthers(own: Navigator, targets: readonly RefreshTarget[]): Promise<unknown> {
  const others = liveRouters().filter(({ navigator }) => navigator !== own);
  return Promise.all(
    others.map(({ navigator, site }) => refreshIn(navigator, coverage(site, targets))),
  );
}

/** Calls `onCommit` at each commit while `work` goes on. */
async function untilCommit(
  navigator: Navigator,
  onCommit: () => void,
  work: () => Promise<void>,
): Promise<void> {
  const stop = navigator.use(ORDER.forms, { onCommit });
  try {
    await work();
  } finally {
    stop();
  }
}
