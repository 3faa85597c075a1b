import type { LoadArgs } from "../match/definition.js";
import { equal } from "../url/values.js";
import { type Job, startTask, type Task, type TaskLabel } from "./job.js";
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
  return startTask(job.tasks, (signal) =>
    level.definition[role]?.(propsOf(level), { ...args, signal }),
  );
}

/** Calls an asynchronous `renderComponent`, and notes which props it reads. */
export function callView(tasks: Set<Task>, level: Level): Task {
  const reads = new Set<LiveProp>();
  let task: Task | undefined;
  const props = liveProps(level.definition, level.params, (name) => {
    reads.add(name);
    return task?.entry ? watch(task.entry, name) : level[name];
  });
  // It starts beside the loader, so there is no data to give it.
  delete props.loaderData;
  task = startTask(tasks, () => level.definition.renderComponent(props));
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
  const unchanged = (names: LiveProp[]): boolean =>
    kept?.params === params && names.every((name) => kept[name] === level[name]);

  if (definition.loader) {
    // A loader's inputs also follow from the href, even those that cannot be compared.
    const label = { name: id, inputs: [params, queryParams], href: job.target.location.href };
    level.loader =
      (unchanged(["queryParams"]) && kept?.loader) ||
      takePreloaded(router, job, label) ||
      Object.assign(callWithProps(router, job, level, "loader"), label);
  }
  if (definition.isAsync) {
    const label = { name: `view ${id}`, inputs: [params, queryParams, urlHash, historyState] };
    const reads = [...(kept?.view?.reads ?? [])];
    level.view =
      (unchanged(reads) && kept?.view) ||
      takePreloaded(router, job, label) ||
      Object.assign(callView(job.tasks, level), label);
  }
}

function takePreloaded(
  router: RouterState,
  job: Job,
  { name, inputs, href }: TaskLabel,
): Task | undefined {
  for (const preload of router.preloads) {
    for (const task of preload.tasks) {
      const isUsable =
        task.name === name && !task.failed && Date.now() - task.startedAt < PRELOAD_LIFETIME;
      if (isUsable && ((href && href === task.href) || equal(inputs, task.inputs))) {
        // A task is aborted with the job that owns it, so it has one owner.
        preload.tasks.delete(task);
        job.tasks.add(task);
        return task;
      }
    }
  }
  return undefined;
}
