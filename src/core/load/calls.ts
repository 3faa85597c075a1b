// The calls of the app's guards, loaders and asynchronous views.

import { fault, IS_FULL_BUILD } from "../../base/build.js";
import type { LoaderArgs } from "../../base/match/definition.js";
import { onBehalfOf } from "../../base/match/serving.js";
import type { Values } from "../../base/url/values.js";
import { type Answer, createAnswer, dataOf, isThenable } from "../data/answer.js";
import { type Result, type ResultKey, start } from "../data/result.js";
import { mustBeThrown } from "../data/thrown.js";
import type { Load } from "./load.js";
import { wrap } from "./load.js";
import type { Level, LiveProp, ViewResult } from "./page.js";
import { liveProps, propsOf, watch } from "./props.js";

/** The query params that a level's loader depends on. */
export function loaderQuery({ definition: { loaderDeps }, queryParams }: Level): Values {
  if (!loaderDeps) return queryParams;
  return Object.fromEntries(
    Object.entries(queryParams).filter(([key]) => loaderDeps.includes(key)),
  );
}

/** Calls a level's guard or loader, for this answer, and returns its return value. */
export function callWithProps(
  { site, router, match, isPreload }: Load,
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
    { context: router.context, location: match.location, preload: isPreload, signal },
    "dataOf",
    { value: (layout: never) => dataOf(answer, definition, layout) },
  );
  const check = (value: unknown): unknown => {
    if (role === "guard" ? value === undefined : !mustBeThrown(value)) return value;
    throw fault(
      `The ${role} of "${definition.pattern}" returned ${role === "guard" ? "a value" : "what it must throw"}.`,
      IS_FULL_BUILD && "To refuse, throw redirect() or notFound().",
    );
  };
  const returned = onBehalfOf(site, () => definition[role]?.(props, args as LoaderArgs));
  return isThenable(returned) ? Promise.resolve(returned).then(check) : check(returned);
}

/** Calls a level's guard or loader, for a new result that the load holds. */
export function startCall(load: Load, level: Level, above: Level[], key: ResultKey): Result {
  const role = key.role as "guard" | "loader";
  const answer = createAnswer(above);
  const call = (): unknown => callWithProps(load, level, role, answer);
  if (IS_FULL_BUILD) reportCall(load, role, level, answer);
  const hooks = role === "loader" ? load.router.hooks : [];
  return start(load.results, key, answer, () =>
    wrap(hooks, ({ callLoader }) => callLoader, { load, key, answer }, call),
  );
}

export function reportCall(load: Load, kind: string, level: Level, answer: Answer): void {
  for (const hooks of load.router.hooks) hooks.onCall?.(load, kind, level, answer);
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
  // The view starts in parallel with the loader, so it gets no `loaderData`.
  delete props.loaderData;
  view = start(holder, key, answer, () => level.definition.renderComponent(props));
  return Object.assign(view, { reads });
}
