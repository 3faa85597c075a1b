import { equal } from "../url/values.js";

/** Whose result it is, and what that was given. By this a later load can reuse it. */
export interface ResultKey {
  name?: string;
  inputs?: unknown[];
  /** Stands for the inputs where they cannot be compared. */
  href?: string;
}

/** The outcome of one call of a guard, a loader or an asynchronous `renderComponent`. */
export interface Result extends ResultKey {
  /** A promise until the call has succeeded. */
  value: unknown;
  controller: AbortController;
  startedAt: number;
  /** How many loads, pages and caches use it. */
  holders: number;
  /** Set once it has failed or has been invalidated. Nothing reuses it then. */
  isSpent?: boolean;
  wasShown?: boolean;
  /** When a cache took it in. */
  storedAt?: number;
}

/** `defer` sets this, to tell which values still have work going on that their signal can abort. */
export const unfinished: { test?(value: unknown): boolean } = {};

/** Makes the call, with `holder` holding its result from the start. */
export function startCall(
  holder: Set<Result>,
  call: (signal: AbortSignal) => unknown,
  key?: ResultKey,
): Result {
  const controller = new AbortController();
  const result = hold(holder, { value: undefined, controller, startedAt: Date.now(), holders: 0 });
  result.value = call(controller.signal);
  // Only now, so that a call which throws leaves nothing to reuse.
  Object.assign(result, key);
  if (typeof (result.value as PromiseLike<unknown> | undefined)?.then === "function") {
    const promise = Promise.resolve(result.value);
    result.value = promise;
    promise.then(
      (value) => Object.assign(result, { value }),
      () => Object.assign(result, { isSpent: true }),
    );
  }
  return result;
}

export function hasKey(result: Result, { name, inputs, href }: ResultKey): boolean {
  const hasInputs = (): boolean => (!!href && href === result.href) || equal(inputs, result.inputs);
  return result.name === name && !result.isSpent && hasInputs();
}

export function hold(holder: Set<Result>, result: Result): Result {
  if (!holder.has(result)) result.holders++;
  holder.add(result);
  return result;
}

/** Lets go of some results, or of all. One that nobody holds is aborted, if that stops anything. */
export function release(holder: Set<Result>, results: Iterable<Result | undefined> = holder): void {
  for (const result of results) {
    if (!result || !holder.delete(result) || --result.holders) continue;
    if (!result.wasShown || unfinished.test?.(result.value)) result.controller.abort();
  }
}
