import { IS_FULL_BUILD } from "../build.js";
import type { Load } from "./load.js";
import type { Level, LiveProp } from "./page.js";
import { liveProps, propsOf, watch } from "./props.js";
import { hold, type Result, type ResultKey, startCall } from "./result.js";
import type { ResultCache, ResultStore } from "./store.js";

/** Calls a level's guard or loader. */
export function callWithProps(
  load: Load,
  level: Level,
  role: "guard" | "loader",
  key?: ResultKey,
  holder: Set<Result> = load.results,
): Result {
  const args = { context: load.context, location: load.match.location, preload: load.isPreload };
  const call = (signal: AbortSignal): unknown =>
    level.definition[role]?.(propsOf(level), { ...args, signal });
  const start = (): Result => startCall(holder, call, key);
  return IS_FULL_BUILD ? watched(load, role, level, start) : start();
}

function watched(load: Load, role: string, { definition }: Level, call: () => Result): Result {
  return load.watchCall ? load.watchCall(`${role} ${definition.pattern}`, call) : call();
}

/** Calls an asynchronous `renderComponent`, and notes which props it reads. */
export function callView(holder: Set<Result>, level: Level, key?: ResultKey): Result {
  const reads = new Set<LiveProp>();
  let view: Level["view"];
  const props = liveProps(level, (name) => {
    reads.add(name);
    return view?.live ? watch(view.live, name) : level[name];
  });
  // It starts beside the loader, so there is no data to give it.
  delete props.loaderData;
  view = startCall(holder, () => level.definition.renderComponent(props), key);
  return Object.assign(view, { reads });
}

/**
 * Gives a level the results of its loader and of its view. Each is that of `kept` if what it depends
 * on is unchanged, else one from the store, else that of a new call.
 */
export function startLoading(store: ResultStore, load: Load, level: Level, kept?: Level): void {
  const { id, definition, params, queryParams, urlHash, historyState } = level;
  const keep = (own: Result | undefined, names: Iterable<LiveProp>): Result | undefined =>
    own &&
    !own.isSpent &&
    kept?.params === params &&
    [...names].every((name) => kept[name] === level[name])
      ? hold(load.results, own)
      : undefined;
  const obtain = (
    key: ResultKey,
    call: (holder: Set<Result>) => Result,
    cache?: ResultCache,
  ): Result => {
    const preloaded = store.findPreloaded(key);
    if (IS_FULL_BUILD && preloaded) watched(load, "preloaded", level, () => preloaded);
    if (cache) return cache.supply(load, key, preloaded, call);
    return preloaded ? hold(load.results, preloaded) : call(load.results);
  };

  if (definition.loader) {
    const key = { name: id, inputs: [params, queryParams], href: load.match.location.href };
    const call = (holder: Set<Result>) => callWithProps(load, level, "loader", key, holder);
    level.loader =
      keep(kept?.loader, ["queryParams"]) ?? obtain(key, call, store.caches.get(definition.cache));
  }
  if (definition.isAsync) {
    const key = { name: `view ${id}`, inputs: [params, queryParams, urlHash, historyState] };
    const start = (): Result => callView(load.results, level, key);
    const call = (): Result => (IS_FULL_BUILD ? watched(load, "import", level, start) : start());
    level.view = keep(kept?.view, kept?.view?.reads ?? []) ?? obtain(key, call);
  }
}
