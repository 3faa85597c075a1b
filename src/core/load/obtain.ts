// Where a load gets each result: from the page shown, from the load that it continues, from a
// preload or a cache, or else from a new call.

import { IS_FULL_BUILD } from "../../base/build.js";
import { createAnswer, isMadeFrom } from "../data/answer.js";
import { hold, isSameKey, type Result, type ResultKey, rekey } from "../data/result.js";
import { loaderQuery, reportCall, startCall, startView } from "./calls.js";
import type { Load } from "./load.js";
import type { Level, ViewResult } from "./page.js";
import type { ResultStore } from "./store.js";

/** A level of a load, with the layouts above it. `kept` is its version that stays mounted. */
export interface LevelLoad {
  load: Load;
  store: ResultStore;
  level: Level;
  above: Level[];
  kept: Level | undefined;
}

export function obtainGuard(place: LevelLoad): Result {
  const { load, level, above, kept } = place;
  const key = keyOf(level, "guard", [load.match.path, level.queryParams]);
  return obtain(place, key, kept?.guard, () => startCall(load, level, above, key));
}

export function obtainLoader(place: LevelLoad): Result {
  const { load, level, above, kept } = place;
  const key = keyOf(level, "loader", [level.params, loaderQuery(level)], load.match.location.href);
  return obtain(place, key, kept?.loader, () => startCall(load, level, above, key));
}

export function obtainView(place: LevelLoad): ViewResult {
  const { load, level, kept } = place;
  const { params, queryParams, urlHash, historyState } = level;
  const own = kept?.params === params ? kept.view : undefined;
  const isCurrent = [...(own?.reads ?? [])].every((name) => kept?.[name] === level[name]);
  if (own && !own.dropped && isCurrent) return hold(load.results, own);

  const key = keyOf(level, "view", [params, queryParams, urlHash, historyState]);
  return obtain(place, key, undefined, () => {
    const answer = createAnswer();
    if (IS_FULL_BUILD) reportCall(load, "import", level, answer);
    return startView(load.results, level, key, answer);
  });
}

export function keyOf(
  { id, definition }: Pick<Level, "id" | "definition">,
  role: ResultKey["role"],
  inputs?: unknown[],
  href?: string,
): ResultKey {
  return { role, id, definition, inputs, href };
}

function obtain(
  { load, store, level, above }: LevelLoad,
  key: ResultKey,
  kept: Result | undefined,
  call: () => Result,
): Result {
  const fits = (result: Result): boolean =>
    !result.dropped && isSameKey(result.key, key) && isMadeFrom(result.answer, above);
  if (kept && fits(kept)) return hold(load.results, kept);

  // A guard decides for one navigation, so a preload's guard is never reused.
  const carried = [...load.results].find(fits);
  const preloaded = carried || key.role === "guard" ? undefined : store.findPreloaded(fits);
  if (IS_FULL_BUILD && preloaded) reportCall(load, "preloaded", level, preloaded.answer);
  const cache = key.role === "loader" ? store.caches.get(key.definition.cache) : undefined;
  const result =
    carried ??
    cache?.supply?.({ load, level, above, fits, call }, preloaded) ??
    preloaded ??
    call();

  if (!load.isPreload || !store.isInUse(result)) rekey(result, key).answer.above = above;
  // A call may have navigated, and so ended the load.
  return load.isOver ? result : hold(load.results, result);
}
