import { signal } from "@preact/signals";
import { QueryParamsError } from "../match/query-params-error.js";
import { MAX_URL_LENGTH, urlTooLong } from "../url/location.js";
import type { Job } from "./job.js";
import { countKept, propsOf, readLevel, shownLevel } from "./level.js";
import { callWithProps, startLoading } from "./level-tasks.js";
import type { Entry, Failure, Level, Page, RouterState } from "./state.js";
import { cloneState, outsideApp, resolveInApp } from "./target.js";
import { NotFound, Redirect } from "./thrown.js";

/** A page, and the level for each of its entries to take on at the commit. */
export interface LoadedPage {
  page: Page;
  levels: Level[];
}

const MAX_REDIRECTS = 20;

/**
 * Validates and guards each level, outermost first, then loads them all at once. It changes nothing
 * and never throws. A redirect that it returns has been checked, and holds a `url` unless external.
 */
export function* loadPage(
  router: RouterState,
  job: Job,
  trail: string[] = [],
): Generator<unknown, LoadedPage | Redirect> {
  const { target } = job;
  const shownPage = router.page.peek();
  const kept = countKept(shownPage, target);
  const levels: Level[] = [];
  const page: Page = { target, entries: [] };
  let outcome: Failure | Redirect | undefined;

  const hasPassed = (level: Level, depth: number): boolean =>
    !router.isStale &&
    shownPage.target.path === target.path &&
    shownLevel(shownPage, level, depth)?.queryParams === level.queryParams;

  // Whatever stops a level also drops those below it. The layouts above go on.
  const stopAt = (depth: number, error: unknown, status = 500): void => {
    for (const { loader, view } of levels.splice(depth).slice(1)) {
      for (const task of [loader, view]) if (task && job.tasks.has(task)) task.controller.abort();
    }
    outcome =
      error instanceof Redirect
        ? checkRedirect(router, error, [...trail, target.url])
        : failureOf(error, status);
  };

  if (target.url.length > MAX_URL_LENGTH) outcome = { status: 414, error: urlTooLong() };
  else if (!target.steps.length) outcome = new NotFound();

  for (const [depth, step] of target.steps.entries()) {
    let level: Level | undefined;
    job.depth = depth;
    try {
      level = readLevel(shownPage, target, step, levels);
      page.queryParams = level.queryParams;
      if (step.definition.guard && !hasPassed(level, depth)) {
        const result = yield callWithProps(router, job, level, "guard").result;
        if (result !== undefined) throw guardReturned(step.definition.pattern);
      }
      levels.push(level);
    } catch (error) {
      stopAt(depth, error, !level && error instanceof QueryParamsError ? 400 : 500);
      break;
    }
  }
  if (outcome instanceof Redirect) return outcome;

  for (const [depth, level] of levels.entries()) {
    try {
      const reusable =
        depth < kept && !router.isStale ? shownLevel(shownPage, level, depth) : undefined;
      // The `yield` lets a loader that navigates stop the rest.
      yield startLoading(router, job, level, reusable);
    } catch (error) {
      stopAt(depth, error);
    }
  }

  for (const [depth, level] of levels.entries()) {
    try {
      const { loader, view, definition } = level;
      job.depth = depth;
      if (loader) level.loaderData = yield loader.result;
      if (view) yield view.result;
      if (definition.title !== undefined) page.title = titleOf(level) ?? page.title;
      page.entries.push((depth < kept && shownPage.entries[depth]) || enter(level));
    } catch (error) {
      stopAt(depth, error);
    }
  }
  if (outcome instanceof Redirect) return outcome;
  page.failure = outcome;
  return { page, levels };
}

export function failureOf(error: unknown, status = 500): Failure {
  return error instanceof NotFound ? error : { status, error };
}

function guardReturned(pattern: string): Error {
  return new Error(
    `The guard of "${pattern}" returned a value. To refuse, throw redirect() or notFound().`,
  );
}

function titleOf(level: Level): string | undefined {
  const { title } = level.definition;
  return typeof title === "function"
    ? title({ ...propsOf(level), loaderData: level.loaderData })
    : title;
}

function enter(level: Level): Entry {
  return { id: level.id, level: signal(level), bindings: new Map() };
}

/** The redirect with its href resolved to a `url`, or the failure that it amounts to. */
function checkRedirect(
  router: RouterState,
  redirect: Redirect,
  trail: string[],
): Redirect | Failure {
  const { href, kind, state } = redirect;
  if (kind === "external") return redirect;
  try {
    const url = resolveInApp(
      router,
      kind === "route" ? router.base + href : href,
      trail.at(-1) as string,
    );
    if (!url) throw outsideApp(href);
    if (trail.length > MAX_REDIRECTS) {
      throw new Error(`Over ${MAX_REDIRECTS} redirects in a row: ${[...trail, url].join(" > ")}`);
    }
    return new Redirect(url, undefined, cloneState(state));
  } catch (error) {
    return failureOf(error);
  }
}
