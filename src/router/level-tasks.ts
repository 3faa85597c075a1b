import { reuse } from "../url/values.js";
import type { LoadArgs } from "./definition.js";
import { type Job, startTask, type Task } from "./job.js";
import { type LiveProp, liveProps, propsOf, watch } from "./level.js";
import type { Level, RouterState } from "./state.js";

const PRELOAD_LIFETIME = 30_000;

/** Calls a level's guard or loader. */
export function callWithProps(
  router: RouterState,
  job: Job,
  level: Level,
  role: "guard" | "loader",
): Task {
  const args: Omit<LoadArgs, "signal"> = {
    context: router.context,
    location: job.target.location,
    preload: router.preloads.includes(job),
  };
  return startTask(job, (signal) => level.definition[role]?.(propsOf(level), { ...args, signal }));
}

/** Calls an asynchronous `renderComponent`, and notes which props it reads. */
export function callView(job: Job, level: Level): Task {
  const reads = new Set<LiveProp>();
  let task: Task | undefined;
  const props = liveProps(level.params, (name) => {
    reads.add(name);
    return task?.entry ? watch(task.entry, name) : level[name];
  });
  task = startTask(job, () => level.definition.renderComponent(props));
  return Object.assign(task, { reads });
}

/**
 * Gives a level its loader and its view. Each is that of `kept` if what it depends on is unchanged,
 * else a preload's, else a new call.
 */
export function startLoading(
  router: RouterState,
  job: Job,
  level: Level,
  kept: Level | undefined,
): void {
  const { id, definition, params, queryParams, urlHash, historyState } = level;
  const unchanged = (names: Iterable<string> = []): boolean =>
    ["params", ...names].every(
      (name) => name === "loaderData" || kept?.[name as LiveProp] === level[name as LiveProp],
    );

  if (definition.loader) {
    level.loader =
      (unchanged(["queryParams"]) && kept?.loader) ||
      preloadedOr(router, job, id, [params, queryParams], () =>
        callWithProps(router, job, level, "loader"),
      );
  }
  if (definition.isAsync) {
    level.view =
      (unchanged(kept?.view?.reads) && kept?.view) ||
      preloadedOr(router, job, `view ${id}`, [params, queryParams, urlHash, historyState], () =>
        callView(job, level),
      );
  }
}

function preloadedOr(
  router: RouterState,
  job: Job,
  name: string,
  inputs: unknown[],
  start: () => Task,
): Task {
  const { href } = job.target.location;
  for (const preload of router.preloads) {
    for (const task of preload.tasks) {
      const isUsable =
        task.name === name && !task.failed && Date.now() - task.startedAt < PRELOAD_LIFETIME;
      // A loader's inputs follow from the href, even those that cannot be compared.
      if (isUsable && (task.href === href || reuse(task.inputs, inputs) === task.inputs)) {
        // A task is aborted with the job that owns it, so it has one owner.
        preload.tasks.delete(task);
        job.tasks.add(task);
        return task;
      }
    }
  }
  return Object.assign(start(), { name, inputs }, !name.startsWith("view") && { href });
}
