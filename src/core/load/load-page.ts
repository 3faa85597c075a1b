import { signal } from "@preact/signals";
import { QueryParamsError } from "../../base/match/query-params-error.js";
import { MAX_URL_LENGTH, urlTooLong } from "../../base/url/location.js";
import { readAnswer } from "../data/answer.js";
import { drop, release } from "../data/result.js";
import { HttpError, NotFound, Redirect } from "../data/thrown.js";
import type { Load } from "./load.js";
import { type LevelLoad, obtainGuard, obtainLoader, obtainView } from "./obtain.js";
import { countKept, type Failure, type Level, type Page, withLevels } from "./page.js";
import { propsOf } from "./props.js";
import { readLevel } from "./read-level.js";
import type { ResultStore } from "./store.js";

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
  load.kept = countKept(shown, match);
  const kept = shown.levels.slice(0, load.kept);
  const levels: Level[] = [];
  const page: Page = { match, levels };
  let outcome: Failure | Redirect | undefined;

  const placeOf = (level: Level, depth: number): LevelLoad => ({
    load,
    store,
    level,
    above: levels.slice(0, depth),
    kept: kept[depth],
  });
  // A level that fails removes the levels below it. The layouts above keep loading.
  const stopAt = (depth: number, error: unknown, status?: number): void => {
    const [failed, ...below] = levels.splice(depth);
    for (const { loader, view } of below) release(results, [loader, view]);
    // A refusal from a refresh or a server applies to one navigation only.
    if (failed?.loader?.answer.thrown && !load.isPreload) drop(failed.loader, "data");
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
      const place = placeOf(level, depth);
      if (definition.loader) level.startLoader = () => startLoader(place);
      if (definition.guard) {
        level.guard = obtainGuard(place);
        yield readAnswer(level.guard.answer);
      }
      levels.push(level);
    } catch (error) {
      stopAt(depth, error, !level && error instanceof QueryParamsError ? 400 : 500);
      break;
    }
  }
  // A guard may have asked for a layout's data. If that has failed, its failure comes first.
  const hasFailed = ({ loader }: Level): unknown => loader?.answer.thrown;
  if (outcome instanceof Redirect && !levels.some(hasFailed)) return outcome;

  for (const [depth, level] of levels.entries()) {
    try {
      // A loader may navigate, and each `yield` checks whether that has cancelled this load.
      yield level.startLoader?.();
      if (level.loader) readAnswer(level.loader.answer);
      if (level.definition.isAsync) {
        level.view = obtainView(placeOf(level, depth));
        yield void readAnswer(level.view.answer);
      }
    } catch (error) {
      stopAt(depth, error);
    }
  }

  for (const [depth, level] of levels.entries()) {
    try {
      load.depth = depth;
      if (level.loader) level.loaderData = yield readAnswer(level.loader.answer);
      if (level.view) yield readAnswer(level.view.answer);
      describe(level);
    } catch (error) {
      stopAt(depth, error);
    }
  }
  if (!(outcome instanceof Redirect)) return withLevels(page, levels, outcome);
  // A loader that redirects may have signed the user in, so its target reuses nothing of this load.
  release(results);
  return outcome;
}

function startLoader(place: LevelLoad): void {
  if (place.load.isOver) throw new DOMException("The load was cancelled.", "AbortError");
  place.level.startLoader = undefined;
  place.level.loader = obtainLoader(place);
}

export function failureOf(error: unknown, status = 500): Failure {
  if (error instanceof NotFound) return error;
  return { status: error instanceof HttpError ? error.status : status, error };
}

/** Computes the title and meta of a level that has its data. */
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

/** A level with the data that its loader has now. Screens that share the level get one object. */
export function withNewData({ live, loader }: Level): Level {
  const [level, loaderData] = [live.peek(), loader?.answer.value];
  return Object.is(level.loaderData, loaderData) ? level : describe({ ...level, loaderData });
}
