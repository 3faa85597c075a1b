import { isPlainObject, ownValue } from "../../base/url/values.js";
import type { Answer } from "./answer.js";
import { type Part, partOf, partsIn, signOutOf } from "./parts.js";

/**
 * Has the done parts of `old` data stand in for those at the same places of a new answer, until
 * these settle. One that fails leaves the old value there too, if `keepsOld` says so then.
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

  // Never through an array, where the same index may be another record by now.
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
