import type { Load } from "./load.js";
import type { Level, LiveProp } from "./page.js";
import { liveProps, propsOf, watch } from "./props.js";
import { hold, type Result, type ResultKey, startCall } from "./result.js";
import type { ResultStore } from "./store.js";

/** Calls a level's guard or loader. */
export function callWithProps(
  load: Load,
  level: Level,
  role: "guard" | "loader",
  key?: ResultKey,
): Result {
  const args = { context: load.context, location: load.match.location, preload: load.isPreload };
  const call = (signal: AbortSignal): unknown =>
    level.definition[role]?.(propsOf(level), { ...args, signal });
  return startCall(load.results, call, key);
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
  const reusable = (key: ResultKey, own: Result | undefined, names: Iterable<LiveProp>) => {
    const isUnchanged =
      kept?.params === params && [...names].every((name) => kept[name] === level[name]);
    const result = own && isUnchanged && !own.isSpent ? own : store.findPreloaded(key);
    return result && hold(load.results, result);
  };

  if (definition.loader) {
    const key = { name: id, inputs: [params, queryParams], href: load.match.location.href };
    level.loader =
      reusable(key, kept?.loader, ["queryParams"]) ?? callWithProps(load, level, "loader", key);
  }
  if (definition.isAsync) {
    const key = { name: `view ${id}`, inputs: [params, queryParams, urlHash, historyState] };
    level.view =
      reusable(key, kept?.view, kept?.view?.reads ?? []) ?? callView(load.results, level, key);
  }
}
