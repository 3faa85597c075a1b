import type { Navigator } from "../../core/navigate/navigator.js";
import { update } from "../../core/navigate/update.js";
import { liveRouters } from "../../core/session/routers.js";
import { refresherOf } from "./refresher.js";
import { areTargets, type Covers, coverage, type RefreshTarget } from "./targets.js";

/**
 * Runs the loaders of these routes, layouts or caches again behind the page, and drops their other
 * data. With none, it does so for all. Resolves `true` once the new data shows, and `false` if a
 * loader failed or refused.
 *
 * @example await refresh(routes.feed);
 */
export async function refresh(...targets: RefreshTarget[]): Promise<boolean> {
  if (!areTargets(targets)) return false;
  const outcomes = liveRouters().map(({ navigator, site }) =>
    refreshIn(navigator, targets.length ? coverage(site, targets) : () => true),
  );
  return (await Promise.all(outcomes)).every(Boolean);
}

/** `onDone` is called in the batch that shows the new data, or when it is clear that none will come. */
export function refreshIn(
  navigator: Navigator,
  covers: Covers,
  onDone?: () => void,
): Promise<boolean> {
  return new Promise((resolve) =>
    update(() =>
      refresherOf(navigator).request(covers, (isShown) => {
        onDone?.();
        resolve(navigator.whenRendered().then(() => isShown));
      }),
    ),
  );
}
