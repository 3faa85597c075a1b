import { batch, untracked } from "@preact/signals";
import { reuse } from "../url/values.js";
import { abortJob } from "./job.js";
import { failureOf } from "./load-page.js";
import type { Level, Page, RouterState } from "./state.js";

/** Changes signals as one. The app's effects run at the end, and what they throw is only logged. */
export function update(change: () => void): void {
  try {
    untracked(() => batch(change));
  } catch (error) {
    console.error(error);
  }
}

/** Makes `page` the one shown. Call it inside `update`. */
export function showPage(router: RouterState, page: Page, levels: Level[] = []): void {
  const { target } = page;
  target.location = reuse(router.page.peek().target.location, target.location);
  router.page.value = page;
  router.placeholder.value = undefined;
  router.activePaths.moveTo(target.path);
  router.offset = 0;
  router.knownUrl = target.url;
  router.edited = undefined;
  router.isStale = false;

  page.entries.forEach((entry, depth) => {
    const level = levels[depth] as Level;
    entry.level.value = level;
    if (level.view) level.view.entry = entry;
    for (const binding of entry.bindings.values()) binding.follow(target.query);
  });
  dropPreloads(router);
}

/** Replaces what is shown from `depth` down with the view for an error that rendering threw. */
export function showRenderError(router: RouterState, depth: number, error: unknown): void {
  const page = router.page.peek();
  const failed = depth === page.entries.length ? page.failure : undefined;
  // An error view that throws gives way to the next one out.
  const brokenViews = failed && failed.status !== 404 ? (failed.brokenViews ?? 0) + 1 : 0;
  update(() => {
    router.placeholder.value = undefined;
    router.page.value = {
      ...page,
      entries: page.entries.slice(0, depth),
      failure: failed ? { status: 500, error, brokenViews } : failureOf(error),
    };
  });
}

export function dropPreloads(router: RouterState): void {
  for (const preload of router.preloads.splice(0)) abortJob(preload);
}
