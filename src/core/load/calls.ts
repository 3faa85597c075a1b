// The calls of the app's guards, loaders and asynchronous views.
import { IS_FULL_BUILD } from "../../base/build.js";
import type { LoaderArgs } from "../../base/match/definition.js";
import { onBehalfOf } from "../../base/match/serving.js";
import type { Values } from "../../base/url/values.js";
import { type Answer, createAnswer, dataOf } from "../data/answer.js";
import { type Result, type ResultKey, start } from "../data/result.js";
import type { Load } from "./load.js";
import type { Level, LiveProp, ViewResult } from "./page.js";
import { liveProps, propsOf, watch } from "./props.js";

/** The query params that a level's loader depends on. */
export function loaderQuery({ definition: { loaderDeps }, queryParams }: Level): Values {
  if (!loaderDeps) return queryParams;
  return Object.fromEntries(
    Object.entries(queryParams).filter(([key]) => loaderDeps.includes(key)),
  );
}

/** Calls a level's guard or loader, for this answer, and returns what that does. */
export function callWithProps(
  { site, context, match, isPreload }: Load,
  level: Level,
  role: "guard" | "loader",
  answer: Answer,
): unknown {
  const { definition } = level;
  const props = propsOf(level);
  if (role === "loader") props.queryParams = loaderQuery(level);
  const { signal } = answer.controller;
  // Not enumerable, so that a test which compares the args need not know of it.
  const args = Object.defineProperty(
    { context, location: match.location, preload: isPreload, signal },
    "dataOf",
    { value: (layout: never) => dataOf(answer, definition, layout) },
  );
  return onBehalfOf(site, () => definition[role]?.(props, args as LoaderArgs));
}

/** Calls a level's guard or loader, for a new result that the load holds. */
export function startCall(load: Load, level: Level, above: Level[], key: ResultKey): Result {
  const role = key.role as "guard" | "loader";
  const answer = createAnswer(above);
  const call = (): unknown => callWithProps(load, level, role, answer);
  const { wrapLoader } = load;
  const wrapped = role === "loader" && wrapLoader ? () => wrapLoader(call, key, answer) : call;
  if (IS_FULL_BUILD) load.watchCall?.(role, level, answer);
  return start(load.results, key, answer, wrapped);
}

/** Calls an asynchronous `renderComponent`, and notes which props it reads. */
export function startView(
  holder: Set<Result>,
  level: Level,
  key: ResultKey,
  answer: Answer = createAnswer(),
): ViewResult {
  const reads = new Set<LiveProp>();
  let view: ViewResult | undefined;
  const props = liveProps(level, (name) => {
    reads.add(name);
    return view?.live ? watch(view.live, name) : level[name];
  });
  // It starts beside the loader, so there is no data to give it.
  delete props.loaderData;
  view = start(holder, key, answer, () => level.definition.renderComponent(props));
  return Object.assign(view, { reads });
}
