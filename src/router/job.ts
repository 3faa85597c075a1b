import { untracked } from "@preact/signals";
import type { LiveProp } from "./level.js";
import type { Entry } from "./state.js";
import type { Target } from "./target.js";

/** By this a later job knows work that it can take over: whose it is, and what it was given. */
export interface TaskLabel {
  name?: string;
  inputs?: unknown[];
  href?: string;
}

/** One call of a guard, a loader or an asynchronous `renderComponent`. */
export interface Task extends TaskLabel {
  /** A promise until it has a value. */
  result: unknown;
  controller: AbortController;
  startedAt: number;
  failed?: boolean;
  /** The props that a `renderComponent` has read, and where it reads them once it is shown. */
  reads?: Set<LiveProp>;
  entry?: Entry;
}

/** The loading of one target, for a navigation or a preload. */
export interface Job {
  target: Target;
  tasks: Set<Task>;
  /** The level that it is waiting for. */
  depth?: number;
  isOver?: boolean;
  onAbort?(): void;
}

export function startTask(tasks: Set<Task>, call: (signal: AbortSignal) => unknown): Task {
  const controller = new AbortController();
  const task: Task = { result: undefined, controller, startedAt: Date.now() };
  tasks.add(task);
  task.result = call(controller.signal);
  if (isThenable(task.result)) {
    const promise = Promise.resolve(task.result);
    task.result = promise;
    promise.then(
      (value) => Object.assign(task, { result: value }),
      () => Object.assign(task, { failed: true }),
    );
  }
  return task;
}

export function abortJob(job: Job): void {
  job.isOver = true;
  for (const task of job.tasks) task.controller.abort();
  job.onAbort?.();
}

/**
 * Drives a generator as if each `yield` were an `await`, but goes on synchronously where there is
 * no promise. Every step first checks that the job is still wanted, so stale results go nowhere.
 */
export function run<T>(job: Job, steps: Generator<unknown, T>, finish: (result: T) => void): void {
  function advance(method: "next" | "throw", input?: unknown): void {
    if (job.isOver) return;
    const { done, value } = untracked(() => steps[method](input));
    if (job.isOver) return;
    if (done) finish(value);
    else if (!(value instanceof Promise)) advance("next", value);
    else {
      value.then(
        (result) => advance("next", result),
        (error) => advance("throw", error),
      );
    }
  }
  advance("next");
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}
