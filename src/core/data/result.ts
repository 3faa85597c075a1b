// A result, and every way in which one can change. No other file writes to a result.
// docs/architecture.md has the table of these transitions.
import type { Definition } from "../../base/match/definition.js";
import { equal } from "../../base/url/values.js";
import { type Answer, fillAnswer, hasSucceeded } from "./answer.js";

/** Identifies a call and its inputs, so that a later load can reuse the result. */
export interface ResultKey {
  readonly role: "guard" | "loader" | "view";
  /** The level's id. */
  readonly id: string;
  readonly definition: Definition;
  readonly inputs?: unknown[] | undefined;
  /** Equal hrefs count as equal inputs, since some values cannot be compared. */
  readonly href?: string | undefined;
}

/**
 * Why a result is no longer reused, the weakest first: its `data` has changed or failed, a `write`
 * may have changed anything, or the `user` has changed.
 */
const DROP_REASONS = ["data", "write", "user"] as const;
export type DropReason = (typeof DROP_REASONS)[number];

interface State {
  key: ResultKey;
  answer: Answer;
  /** The refresh that is running. */
  next?: Answer | undefined;
  dropped?: DropReason;
  /** The reference count: how many loads, pages and caches hold this result. */
  holders: number;
  /** The data has been on screen, so there is no call left to abort. */
  wasShown?: boolean;
}

/** The newest answer for one key. A refresh updates the result in place, for every holder. */
export type Result = Readonly<State>;

/** `defer` sets this, to tell which values still have work going on that their signal can abort. */
export const unfinished: { test?(value: unknown): boolean } = {};

function change(result: Result, changes: Partial<State>): void {
  Object.assign(result, changes);
}

/** Makes a result from an existing answer, such as a server's. Only one load uses a failure. */
export function adopt(holder: Set<Result>, key: ResultKey, answer: Answer): Result {
  return hold(holder, { key, answer, holders: 0 });
}

/** Makes the call, and adds its result to `holder` first. A failure drops the result. */
export function start(
  holder: Set<Result>,
  key: ResultKey,
  answer: Answer,
  call: () => unknown,
): Result {
  // The call may start a load, which must not match this key before the call has returned.
  const result = adopt(holder, { ...key, inputs: undefined, href: undefined }, answer);
  fillAnswer(answer, call, () => drop(result, "data"));
  return rekey(result, key);
}

/** Sets the key of a result that a load reuses. Until then, a server's result has no inputs. */
export function rekey(result: Result, key: ResultKey): Result {
  change(result, { key });
  return result;
}

export function isSameKey(a: ResultKey, b: ResultKey): boolean {
  const hasInputs = (): boolean => (!!a.href && a.href === b.href) || equal(a.inputs, b.inputs);
  return a.id === b.id && a.role === b.role && hasInputs();
}

export function hold(holder: Set<Result>, result: Result): Result {
  if (!holder.has(result)) change(result, { holders: result.holders + 1 });
  holder.add(result);
  return result;
}

/** Releases some results, or all. A result with no holder left is dropped, and its work aborted. */
export function release(holder: Set<Result>, results: Iterable<Result | undefined> = holder): void {
  for (const result of results) {
    if (!result || !holder.delete(result)) continue;
    change(result, { holders: result.holders - 1 });
    if (result.holders) continue;
    const { answer, wasShown } = result;
    drop(result, "data");
    if (!wasShown || unfinished.test?.(answer.value)) answer.controller.abort();
  }
}

export function markShown(result: Result): void {
  if (hasSucceeded(result.answer)) change(result, { wasShown: true });
}

/** Marks a result stale, and aborts its refresh. A page that shows the result keeps showing it. */
export function drop(result: Result, reason: DropReason): void {
  const { dropped = reason } = result;
  const isStronger = DROP_REASONS.indexOf(reason) > DROP_REASONS.indexOf(dropped);
  change(result, { dropped: isStronger ? reason : dropped });
  setRefresh(result, undefined);
}

/** The strongest reason why the data of a level, or of a layout above it, was dropped. */
export function dropReasonAt(levels: { loader?: Result }[], depth: number): DropReason | undefined {
  const reasons = levels.slice(0, depth + 1).map(({ loader }) => loader?.dropped);
  return DROP_REASONS.findLast((reason) => reasons.includes(reason));
}

/** Sets or clears the running refresh, and aborts the previous one. */
export function setRefresh(result: Result, answer: Answer | undefined): void {
  const { next } = result;
  change(result, { next: answer });
  next?.controller.abort();
}

/** Ends a refresh with its answer. A refusal is used by one load only. */
export function renew(result: Result, answer: Answer): void {
  const old = result.answer;
  change(result, { answer, next: undefined });
  if (unfinished.test?.(old.value)) old.controller.abort();
}

/** Replaces a result's data without calling the loader. */
export function overwrite(result: Result, value: unknown): void {
  change(result, { answer: { ...result.answer, value } });
}
