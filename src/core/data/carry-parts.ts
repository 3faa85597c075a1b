import { isPlainObject, ownValue } from "../../base/url/values.js";
import type { Answer } from "./answer.js";
import { type Part, partOf, partsIn, signOutOf } from "./parts.js";

/**
 * While a deferred part of the new answer is pending, shows the value of the part at the same path
 * in `old`. If the new part fails and `keepsOld()` is true, the old value stays.
 */
export function carryParts(
  old: unknown,
  { value, controller }: Answer,
  keepsOld: () => boolean,
): void {
  const seen = new Set<unknown>();

  function standIn(part: Part, value: unknown): void {
    part.standIn = (own) => {
      if (own.status === "pending") return { status: "done", value, refreshing: true };
      if (own.status === "done" || !keepsOld()) return own;
      if (!controller.signal.aborted && !signOutOf(part)) console.error(own.error);
      return { status: "done", value };
    };
    part.told.value = part.standIn(part.own);
  }

  // Arrays are skipped, because the same index may now be another record.
  function carry(before: unknown, after: unknown): void {
    if (before === after) return;
    const [state, part] = [partOf(before)?.told.peek(), partOf(after)];
    if (state?.status === "done" && part && !part.standIn) standIn(part, state.value);
    if (!isPlainObject(before) || !isPlainObject(after) || seen.has(after)) return;
    seen.add(after);
    for (const key of Object.keys(after)) carry(ownValue(before, key), after[key]);
  }

  if (partsIn(old).length) carry(old, value);
}
