import { signal } from "@preact/signals";
import { MAX_URL_LENGTH, NO_ORIGIN, parseUrl, urlTooLong } from "../url/location.js";
import { QueryParamsError } from "../url/query-params-error.js";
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

  // Whatever stops a level also drops those below it. The layouts above go on.
  const stopAt = (depth: number, error: unknown, status = 500): void => {
    for (const { loader, view } of levels.splice(depth).slice(1)) {
      for (const task of [loader, view]) if (task && job.tasks.has(task)) task.controller.abort();
    }
    outcome =
      error instanceof Redirect
        ? checkRedirect(router, error, target.url, trail)
        : failureOf(error, status);
  };

  if (target.url.length > MAX_URL_LENGTH) outcome = { status: 414, error: urlTooLong() };
  else if (!target.steps.length) outcome = new NotFound();

  for (const [depth, step] of target.steps.entries()) {
    let level: Level | undefined;
    try {
      level = readLevel(shownPage, target, step, levels);
      page.queryParams = level.queryParams;
      const hasPassed =
        !router.isStale &&
        shownPage.target.path === target.path &&
        shownLevel(shownPage, step, depth)?.queryParams === level.queryParams;
      if (
        step.definition.guard &&
        !hasPassed &&
        (yield callWithProps(router, job, level, "guard").result) !== undefined
      ) {
        throw new Error(
          `The guard of "${step.definition.pattern}" returned a value. To refuse, throw redirect() or notFound().`,
        );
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
      const isReusable = depth < kept && !router.isStale;
      // The `yield` lets a loader that navigates stop the rest.
      yield startLoading(
        router,
        job,
        level,
        isReusable ? shownLevel(shownPage, level, depth) : undefined,
      );
    } catch (error) {
      stopAt(depth, error);
    }
  }

  for (const [depth, level] of levels.entries()) {
    try {
      const { title } = level.definition;
      level.loaderData = yield level.loader?.result;
      yield level.view?.result;
      const props = { ...propsOf(level), loaderData: level.loaderData };
      page.title = (typeof title === "function" ? title(props) : title) ?? page.title;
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

function enter(level: Level): Entry {
  return { id: level.id, level: signal(level), bindings: new Map() };
}

function checkRedirect(
  router: RouterState,
  { href, kind, state }: Redirect,
  from: string,
  trail: string[],
): Redirect | Failure {
  if (kind === "external") {
    const url = parseUrl(href, NO_ORIGIN + from)?.href;
    if (!url || !/^https?:/.test(url))
      return failureOf(new Error(`Cannot redirect to "${href}": it is not an http(s) URL.`));
    return new Redirect(url.startsWith(`${NO_ORIGIN}/`) ? url.slice(NO_ORIGIN.length) : url, kind);
  }
  const url = resolveInApp(router, kind ? router.base + href : href, from);
  if (!url) return failureOf(outsideApp(href));
  if (trail.length >= MAX_REDIRECTS) {
    return failureOf(
      new Error(`Over ${MAX_REDIRECTS} redirects in a row: ${[...trail, from, url].join(" > ")}`),
    );
  }
  try {
    return new Redirect(url, undefined, cloneState(state));
  } catch (error) {
    return failureOf(error);
  }
}
