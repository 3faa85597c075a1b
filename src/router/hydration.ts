import { readQuery } from "../match/read-address.js";
import { equal } from "../url/values.js";
import type { Task } from "./job.js";
import type { RouterState } from "./state.js";
import { aim, type Target } from "./target.js";
import { notFound } from "./thrown.js";

/**
 * What `dehydrate` writes. Pages are cached across deploys, so `signpost` is its format version.
 */
export interface Dehydrated {
  signpost: 1;
  /** Path and query, base included. */
  url: string;
  status: number;
  /**
   * The levels that were shown, outermost first. Any other status than 200 belongs to the next one.
   */
  levels: { id: string; data?: unknown }[];
}

/** Routers whose server rendered another address, so that its HTML is not theirs to keep. */
export const mismatched: WeakSet<object> = /* @__PURE__ */ new WeakSet();

/** Hands the server's results to the first load, as a preload that has finished. */
export function adoptServerData(router: RouterState, data: unknown): void {
  const { target } = router.page.peek();
  if (!isDehydrated(data) || !isSamePage(aim(router, data.url, undefined), target)) {
    mismatched.add(router);
    return;
  }

  const tasks = new Set<Task>();
  const add = (name: string, result: unknown): void => {
    tasks.add({
      name,
      result,
      href: target.location.href,
      controller: new AbortController(),
      startedAt: Infinity,
    });
  };
  for (const level of data.levels) add(level.id, level.data);

  const failed = target.steps[data.levels.length];
  if (failed && (data.status === 404 || data.status === 500)) {
    const { pattern } = failed.definition;
    const rejection = Promise.reject(
      data.status === 404 ? notFound() : new Error(`"${pattern}" failed on the server.`),
    );
    rejection.catch(() => {});
    add(failed.id, rejection);
  }
  router.preloads.push({ target, tasks });
}

function isDehydrated(data: unknown): data is Dehydrated {
  const { signpost, url, levels } = data as Partial<Dehydrated>;
  return (
    signpost === 1 && typeof url === "string" && Array.isArray(levels) && levels.every(Boolean)
  );
}

/**
 * Whether two addresses give their loaders the same props. Keys that no schema knows do not count.
 */
function isSamePage(a: Target, b: Target): boolean {
  if (a.path !== b.path) return false;
  if (a.location.search === b.location.search) return true;
  const chain = a.steps.map((step) => step.definition);
  try {
    return equal(readQuery(chain, a.query), readQuery(chain, b.query));
  } catch {
    return false;
  }
}
