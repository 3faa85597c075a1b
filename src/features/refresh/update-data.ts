import { untracked } from "@preact/signals";
import type { DEFINITION } from "../../base/match/definition.js";
import { hasSucceeded } from "../../core/data/answer.js";
import { carryParts } from "../../core/data/carry-parts.js";
import { overwrite, type Result } from "../../core/data/result.js";
import { invalidate } from "../../core/navigate/invalidate.js";
import { levelsInSight } from "../../core/navigate/navigator.js";
import { update } from "../../core/navigate/update.js";
import { liveRouters, type RouterCore } from "../../core/session/routers.js";
import { refresherOf } from "./refresher.js";
import { dropAskers } from "./take-answers.js";
import { coverage, type RefreshTarget } from "./targets.js";

/** Which of a level's data an update is given. */
interface DataPlace<Params, Query> {
  params: Params;
  /** The query params that the loader got. */
  queryParams: Query;
  /** `false` for data in a cache or in a hidden page. */
  isShown: boolean;
}

type Update = (data: unknown, place: DataPlace<unknown, unknown>) => unknown;

/** A route or layout, as far as `updateData` reads its types. */
interface DataTarget<Data = unknown, Params = unknown, Query = unknown> {
  readonly [DEFINITION]: { types: { params: Params }; data: Data; loaderQuery: Query };
}

type PlaceOf<Target> =
  Target extends DataTarget<unknown, infer Params, infer Query> ? DataPlace<Params, Query> : never;

/** What is valid as the data of every one of the targets. */
type DataOfAll<Target extends DataTarget> = (
  Target extends unknown
    ? (data: Target[typeof DEFINITION]["data"]) => void
    : never
) extends (data: infer Data) => void
  ? Data
  : never;

/**
 * Replaces the data of several routes and layouts whose loaders give one type. All change in one
 * render, or none does.
 *
 * @example updateData([routes.feed, routes.profile], (posts) => posts.map(withLike));
 */
export function updateData<Targets extends readonly DataTarget[]>(
  targets: Targets,
  change: (
    data: Targets[number][typeof DEFINITION]["data"],
    place: PlaceOf<Targets[number]>,
  ) => DataOfAll<Targets[number]>,
): void;
/**
 * Replaces the data of a route or layout wherever it is shown or cached, with no request.
 *
 * @example updateData(routes.feed, (posts) => posts.filter((post) => post.id !== id));
 */
export function updateData<Data, Params, Query>(
  target: DataTarget<Data, Params, Query>,
  change: (data: NoInfer<Data>, place: DataPlace<Params, Query>) => NoInfer<Data>,
): void;
export function updateData(given: DataTarget | readonly DataTarget[], change: Update): void {
  const targets = [given].flat();
  if (!targets.every((target) => "useLoaderData" in Object(target))) {
    throw new Error("updateData takes a route or a layout, or a list of them.");
  }
  // All the new data is made before any is put in place, in case `change` throws.
  const plans = untracked(() => liveRouters().map((router) => plan(router, targets, change)));
  update(() => {
    for (const carryOut of plans) carryOut();
  });
}

function plan(
  { navigator, site }: RouterCore,
  targets: RefreshTarget[],
  change: Update,
): () => void {
  const { store } = navigator;
  const covers = coverage(site, targets);
  const results = store.all().filter(({ key }) => key.role === "loader" && covers(key));
  const changes = new Map<Result, unknown>();
  for (const result of results) {
    const { key, answer } = result;
    const isShown = levelsInSight(navigator).some(({ loader }) => loader === result);
    const isCached = [...store.caches.values()].some((cache) => cache.results.has(result));
    if (!hasSucceeded(answer) || !(isShown || isCached)) continue;
    const [params, queryParams] = key.inputs ?? [];
    const value = change(answer.value, { params, queryParams, isShown });
    if (value instanceof Promise) {
      throw new Error(
        `The update for "${key.definition.pattern}" must return data, not a promise.`,
      );
    }
    changes.set(result, value);
  }

  return () => {
    for (const [result, value] of changes) {
      const old = result.answer;
      overwrite(result, value);
      carryParts(old.value, result.answer, () => true);
      dropAskers(navigator, old, value);
    }
    // A pending or preloaded answer may lack this change, so it is dropped. A refusal is kept.
    const unseen = results.filter((result) => !changes.has(result) && !result.answer.thrown);
    invalidate(navigator, "data", { select: (result) => unseen.includes(result), keepsPage: true });
    refresherOf(navigator).askAgain(results);
    refresherOf(navigator).showChanges();
  };
}
