import { splitUrl } from "../url/location.js";
import { formatQuery, parseQuery } from "../url/query-string.js";
import { dropPreloads } from "./commit.js";
import { abortJob, type Job, run } from "./job.js";
import { loadPage } from "./load-page.js";
import { request } from "./navigation.js";
import type { NavigateOptions } from "./options.js";
import type { RouterState } from "./state.js";
import { aim, aimAtAddress, cloneState, outsideApp, resolveInApp, type Target } from "./target.js";

/** Bounds what hovering over a long list can hold on to. */
const MAX_PRELOADS = 64;

/** Goes to an href. `keep` selects query params of the current address to put under its own. */
export function visit(
  router: RouterState,
  href: string,
  state: unknown,
  options: NavigateOptions = {},
  keep?: NavigateOptions["keepQueryParams"],
): Promise<boolean> {
  const target = aimAtHref(router, href, state, keep);
  if (!target) return Promise.resolve(false);
  return request(router, {
    target,
    options,
    cause: "link",
    write: options.replace ? "replace" : "push",
  });
}

/** Moves through the history. */
export function traverse(
  router: RouterState,
  delta: number,
  options: NavigateOptions = {},
): Promise<boolean> {
  return new Promise((resolve) => {
    router.history.go(delta, (moved) =>
      resolve(moved !== 0 && followAddress(router, moved, options)),
    );
  });
}

/** Loads the address that the history is at, `moved` entries from where it was. */
export function followAddress(
  router: RouterState,
  moved = 0,
  options: NavigateOptions = {},
): Promise<boolean> {
  router.offset += moved;
  return request(router, { target: aimAtAddress(router), options, cause: "address" });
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

export function preload(router: RouterState, href: string, state: unknown): Promise<void> {
  return new Promise((resolve) => {
    const target = aimAtHref(router, href, state);
    const isPending = target?.url === router.navigation.peek()?.target.url;
    if (!target || isPending || !router.stopListening) return resolve();

    const job: Job = { target, tasks: new Set(), onAbort: resolve };
    router.preloads.push(job);
    run(job, loadPage(router, job), () => resolve());
    for (const oldest of router.preloads.splice(0, router.preloads.length - MAX_PRELOADS))
      abortJob(oldest);
  });
}

/** Logs why, and gives `undefined`, if the router must not go there. */
function aimAtHref(
  router: RouterState,
  href: string,
  state: unknown,
  keep?: NavigateOptions["keepQueryParams"],
): Target | undefined {
  try {
    let url = typeof href === "string" && resolveInApp(router, href, router.history.read().url);
    if (!url) throw outsideApp(href);
    if (keep) {
      const [pathname, search, hash] = splitUrl(url);
      url =
        pathname + formatQuery(parseQuery(search), router.page.peek().target.query, keep) + hash;
    }
    return aim(router, url, cloneState(state));
  } catch (error) {
    console.error(error);
    return undefined;
  }
}
