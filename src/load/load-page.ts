import { signal } from "@preact/signals";
import { fault, IS_FULL_BUILD } from "../build.js";
import { QueryParamsError } from "../match/query-params-error.js";
import { MAX_URL_LENGTH, urlTooLong } from "../url/location.js";
import { callWithProps, startLoading } from "./calls.js";
import type { Load } from "./load.js";
import { countKept, type Failure, type Level, type Page, withLevels } from "./page.js";
import { propsOf } from "./props.js";
import { readLevel } from "./read-level.js";
import { hold, release } from "./result.js";
import type { ResultStore } from "./store.js";
import { NotFound, Redirect } from "./thrown.js";

/**
 * Validates and guards each level, outermost first, then loads them all at once. It changes nothing
 * that is shown, and never throws. `resolve` checks a redirect, and gives it with its final `url`.
 */
export function* loadPage(
  load: Load,
  shown: Page,
  store: ResultStore,
  resolve: (redirect: Redirect) => Redirect | Failure,
): Generator<unknown, Page | Redirect> {
  const { match, results } = load;
  const kept = shown.levels.slice(0, countKept(shown, match));
  const levels: Level[] = [];
  const page: Page = { match, levels };
  let outcome: Failure | Redirect | undefined;

  // Whatever stops a level also drops those below it. The layouts above go on.
  const stopAt = (depth: number, error: unknown, status?: number): void => {
    for (const { loader, view } of levels.splice(depth).slice(1)) release(results, [loader, view]);
    outcome = error instanceof Redirect ? resolve(error) : failureOf(error, status);
  };

  if (match.url.length > MAX_URL_LENGTH) outcome = { status: 414, error: urlTooLong() };
  else if (!match.route) outcome = new NotFound();

  for (const [depth, { definition }] of match.levels.entries()) {
    let level: Level | undefined;
    load.depth = depth;
    try {
      level = readLevel(shown, match, depth);
      level.live = kept[depth]?.live ?? signal(level);
      page.queryParams = level.queryParams;
      if (definition.guard) {
        const { guard, queryParams } = kept[depth] ?? {};
        const isSame = shown.match.path === match.path && queryParams === level.queryParams;
        level.guard =
          guard && isSame && !guard.isSpent
            ? hold(results, guard)
            : callWithProps(load, level, "guard");
        if ((yield level.guard.value) !== undefined) {
          throw fault(
            `The guard of "${definition.pattern}" returned a value.`,
            IS_FULL_BUILD && "To refuse, throw redirect() or notFound().",
          );
        }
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
      // The `yield` lets a loader that navigates stop the rest.
      yield startLoading(store, load, level, kept[depth]);
    } catch (error) {
      stopAt(depth, error);
    }
  }

  for (const [depth, level] of levels.entries()) {
    try {
      load.depth = depth;
      if (level.loader) level.loaderData = yield level.loader.value;
      if (level.view) yield level.view.value;
      describe(level);
    } catch (error) {
      stopAt(depth, error);
    }
  }
  if (outcome instanceof Redirect) return outcome;
  return withLevels(page, levels, outcome);
}

export function failureOf(error: unknown, status = 500): Failure {
  return error instanceof NotFound ? error : { status, error };
}

/** Works out what a level says of itself, now that it has its data. */
export function describe(level: Level): Level {
  for (const name of ["title", "meta"] as const) {
    const given = level.definition[name];
    level[name] =
      typeof given === "function"
        ? given({ ...propsOf(level), loaderData: level.loaderData })
        : given;
  }
  return level;
}
