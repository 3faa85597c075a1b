import { createPart, type Deferred, type DeferredState, hasPart } from "../../core/data/parts.js";
import { unfinished } from "../../core/data/result.js";
import { update } from "../../core/navigate/update.js";
import { observeRouters } from "../../core/session/routers.js";
import { attachParts, reportSettled } from "./shown-parts.js";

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
  if (!unfinished.test) {
    unfinished.test = (data) => hasPart(data, "pending");
    observeRouters(({ navigator }) => attachParts(navigator));
  }
  const part = createPart({ status: "pending" });
  const settle = (own: DeferredState<Value>): void =>
    update(() => {
      part.own = own;
      part.told.value = part.standIn?.(own) ?? own;
      reportSettled(part);
    });
  part.settled = Promise.resolve(promise).then(
    (value) => settle({ status: "done", value }),
    (error) => settle({ status: "failed", error }),
  );
  return part.deferred as Deferred<Value>;
}
