import { signal } from "@preact/signals";
import { createPart, type Deferred, type DeferredState, hasPart } from "../load/parts.js";
import { unfinished } from "../load/result.js";
import { update } from "../navigate/screen.js";

/**
 * Marks a slow part of a loader's result. The page does not wait for it, and reads it as a signal.
 *
 * @example
 * loader: async ({ id }, { signal }) => {
 *   const comments = defer(fetchComments(id, signal));
 *   return { issue: await fetchIssue(id, signal), comments };
 * },
 */
export function defer<Value>(promise: PromiseLike<Value>): Deferred<Value> {
  unfinished.test = hasPendingPart;
  const state = signal<DeferredState<Value>>({ status: "pending" });
  const settle = (next: DeferredState<Value>): void =>
    update(() => {
      state.value = next;
    });
  const settled = Promise.resolve(promise).then(
    (value) => settle({ status: "done", value }),
    (error) => settle({ status: "failed", error }),
  );
  return createPart(state, settled);
}

function hasPendingPart(data: unknown): boolean {
  return hasPart(data, "pending");
}
