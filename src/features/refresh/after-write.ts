// How a page follows an action's write. With no `targets`, anything may have changed.
import { Redirect } from "../../core/data/thrown.js";
import { followLink, loadAgain, reload, whenSettled } from "../../core/navigate/actions.js";
import { mayReplace } from "../../core/navigate/address.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { liveRouters } from "../../core/router/current.js";
import { refreshIn } from "./refresh.js";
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
      reload(navigator, "write");
      return whenSettled(navigator);
    });
  }
  areTargets(targets);
  const others = refreshOthers(navigator, targets);
  await refreshIn(navigator, coverage(navigator.address.site, targets), onShown);
  await others;
}

/** Makes sure that the next navigation does not reuse what the write has outdated. */
export function forgetData(navigator: Navigator, targets: Targets): void {
  if (!targets) {
    navigator.forget("write");
    return;
  }
  const { store, address } = navigator;
  const covers = coverage(address.site, targets);
  areTargets(targets);
  store.drop(
    "data",
    store.all().filter(({ key }) => key.role === "loader" && covers(key)),
  );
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
  const { address, screen, pending } = navigator;
  const target = address.resolveRedirect(redirect, screen.page.peek().match);
  if (!(target instanceof Redirect)) {
    showWrite(navigator, targets, () => {});
    throw target.error;
  }
  forgetData(navigator, targets);
  // A blocker may hold the redirect, and this navigation would then show what it has loaded.
  if (pending.peek()) loadAgain(navigator);
  return untilCommit(navigator, onShown, async () => {
    const { href, args } = target;
    const replace = target.replace && mayReplace(address);
    const isShown = await followLink(navigator, () => href, args?.historyState, { replace });
    if (!isShown && !pending.peek()) {
      if (targets) await refreshIn(navigator, coverage(address.site, targets), onShown);
      else loadAgain(navigator);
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
  { plugins }: Navigator,
  onCommit: () => void,
  work: () => Promise<void>,
): Promise<void> {
  const plugin = { onCommit };
  plugins.add(plugin);
  try {
    await work();
  } finally {
    plugins.delete(plugin);
  }
}
