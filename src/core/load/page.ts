import type { Signal } from "@preact/signals";
import type { MatchedLevel } from "../../base/match/definition.js";
import type { Match } from "../../base/match/match.js";
import { equal, type Values } from "../../base/url/values.js";
import type { Source } from "../data/answer.js";
import type { Result } from "../data/result.js";
import { hold } from "../data/result.js";
import { relate, SAME_PATH } from "./relate.js";

/** The props that can change while a page stays mounted. */
export type LiveProp = "queryParams" | "urlHash" | "historyState" | "loaderData";

/** A layout or route with all that it needs to render. Unchanged values keep their identity. */
export interface Level extends MatchedLevel, Source {
  queryParams: Values;
  urlHash: unknown;
  historyState: unknown;
  loaderData?: unknown;
  title?: string | undefined;
  meta?: unknown;
  guard?: Result | undefined;
  loader?: Result;
  view?: ViewResult;
  /**
   * The newest version of this level. The level stays mounted while this signal is the same object.
   * The signal is not written after that, so a page that has left sees no new values.
   */
  live: Signal<Level> & { queryKeys?: Map<string, QueryKey> };
}

/** The call of an asynchronous `renderComponent`, with the props that it has read. */
export interface ViewResult extends Result {
  reads?: Set<LiveProp>;
  live?: Signal<Level>;
}

/** The signals for one query key. A write to another key does not notify them. */
export interface QueryKey {
  pageValue: Signal<unknown>;
  /** The query signal that all callers with no options share. */
  shared?: Signal<unknown>;
}

/** Shown below the last level, in place of the one that failed. */
export interface Failure {
  status: number;
  /** Absent for a page that was not found. A 404 from `httpError` has it. */
  error?: unknown;
  /** Set by a server that reports errors itself, so that the default error view does not log. */
  isReported?: boolean;
  /** How many of the nearest error views have themselves thrown. */
  brokenViews?: number;
  /** For a 404, whether the level that threw it shows its own `renderMissing`. Decided once. */
  isMissing?: boolean;
}

/** All that is shown for a match. */
export interface Page {
  match: Match;
  levels: Level[];
  failure?: Failure | undefined;
  title?: string | undefined;
  /** The query params of the innermost level that was validated. */
  queryParams?: Values | undefined;
}

/** How many outer levels of `page` stay mounted on the way to `match`. The rest are entered. */
export function countKept(page: Page, match: Match): number {
  const entered = match.levels.findIndex(({ id, params, definition }, depth) => {
    const shown = page.levels[depth];
    if (shown?.id !== id) return true;
    const sameParams = relate(page.match, match) >= SAME_PATH || equal(shown.params, params);
    return !sameParams && definition.remount !== false;
  });
  return entered < 0 ? match.levels.length : entered;
}

/**
 * A page that shows these levels, and the failure of the next one. If that level has no
 * `renderMissing`, a 404 goes to the nearest layout with a `renderNotFound`, and the levels inside
 * that layout are left out. The levels above a modal always stay.
 */
export function withLevels<P extends Page>(page: P, all: Level[], given: Failure | undefined): P {
  const failure =
    given && !("error" in given) && given.isMissing === undefined
      ? { status: 404, isMissing: !!page.match.levels[all.length]?.definition.renderMissing }
      : given;
  const owner =
    failure?.isMissing === false
      ? all.findLastIndex((level) => level.definition.renderNotFound)
      : -1;
  const levels = owner < 0 ? all : all.slice(0, Math.max(owner + 1, page.match.layer?.depth ?? 0));
  return {
    ...page,
    levels,
    failure,
    title: levels.findLast((level) => level.title != null)?.title,
  };
}

export function holdLevel(holder: Set<Result>, { guard, loader, view }: Level): void {
  for (const result of [guard, loader, view]) if (result) hold(holder, result);
}
