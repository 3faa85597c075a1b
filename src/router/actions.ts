import { dropPreloads } from "./commit.js";
import { abortJob, type Job, run } from "./job.js";
import { loadPage } from "./load-page.js";
import { request } from "./navigation.js";
import type { NavigateOptions } from "./options.js";
import type { RouterState } from "./state.js";
import { aim, aimAtAddress, cloneState, currentTarget, type Target } from "./target.js";

/** Bounds what hovering over a long list can hold on to. */
const MAX_PRELOADS = 64;

/** Goes to a `url` that is known to be in the app, and may keep parts of the current one. */
export function visit(
  router: RouterState,
  build: (from: Target) => string,
  state: unknown,
  options: NavigateOptions = {},
): Promise<boolean> {
  const target = aimWithState(router, build(currentTarget(router)), state);
  if (!target) return Promise.resolve(false);
  const write = options.replace ? "replace" : "push";
  const go = (): Promise<boolean> =>
    request(router, { target, build, options, isLink: true, write });
  // A browser finishes a move later, and it would then undo this newer navigation.
  const { afterMove } = router;
  return afterMove ? new Promise((resolve) => afterMove.push(() => resolve(go()))) : go();
}

/** Moves through the history. */
export function traverse(
  router: RouterState,
  delta: number,
  options: NavigateOptions = {},
): Promise<boolean> {
  if (!router.stopListening) return Promise.resolve(false);
  const waiting: (() => void)[] = [];
  router.afterMove = waiting;
  return new Promise((resolve) => {
    router.history.go(delta, (moved, hasScrolled) => {
      if (moved) router.host?.move(hasScrolled);
      if (router.afterMove === waiting) router.afterMove = undefined;
      resolve(moved !== 0 && followAddress(router, moved, options));
      for (const go of waiting) go();
    });
  });
}

/** Loads the address that the history is at, `moved` entries from where it was. */
export function followAddress(
  router: RouterState,
  moved = 0,
  options: NavigateOptions = {},
): Promise<boolean> {
  router.offset += moved;
  const target = aimAtAddress(router);
  router.knownUrl = target.url;
  router.edited = undefined;
  return request(router, { target, options });
}

/** Loads the pending place, else the address, again with the routes as they now are. */
export function restart(router: RouterState): Promise<boolean> {
  const pending = router.navigation.peek()?.intent;
  const options = { ...pending?.options, ignoreBlockers: true };
  if (!pending) return followAddress(router, 0, options);
  const { url, location } = pending.target;
  return request(router, { ...pending, options, target: aim(router, url, location.state) });
}

export function reload(router: RouterState): Promise<boolean> {
  router.isStale = true;
  dropPreloads(router);
  return restart(router);
}

export function preload(router: RouterState, url: string, state: unknown): Promise<void> {
  return new Promise((resolve) => {
    const target = aimWithState(router, url, state);
    const isPending = url === router.navigation.peek()?.target.url;
    if (!target || isPending || !router.stopListening) return resolve();

    const job: Job = { target, tasks: new Set(), onAbort: resolve };
    router.preloads.push(job);
    run(job, loadPage(router, job), () => resolve());
    if (router.preloads.length > MAX_PRELOADS) abortJob(router.preloads.shift() as Job);
  });
}

/** Logs why, and gives `undefined`, if the history could not hold the state. */
function aimWithState(router: RouterState, url: string, state: unknown): Target | undefined {
  try {
    return aim(router, url, cloneState(state));
  } catch (error) {
    console.error(error);
    return undefined;
  }
}
