// A result, and every way in which one can change. No other file writes to a result.
// docs/architecture.md has the table of these transitions.
import type { Definition } from "../../base/match/definition.js";
import { equal } from "../../base/url/values.js";
import { type Answer, fillAnswer, hasSucceeded } from "./answer.js";

/** Whose result it is, and what that was given. By this a later load can reuse it. */
export interface ResultKey {
  readonly role: "guard" | "loader" | "view";
  /** The level's. */
  readonly id: string;
  readonly definition: Definition;
  readonly inputs?: unknown[] | undefined;
  /** Stands for the inputs where they cannot be compared. */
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
  /** How many loads, pages and caches use it. */
  holders: number;
  /** Its data has been on screen, so there is no call left to abort. */
  wasShown?: boolean;
}

/** The newest answer for one key. Whoever holds the result sees it renewed. */
export type Result = Readonly<State>;

/** `defer` sets this, to tell which values still have work going on that their signal can abort. */
export const unfinished: { test?(value: unknown): boolean } = {};

function change(result: Result, changes: Partial<State>): void {
  Object.assign(result, changes);
}

/** A result with an answer that came from elsewhere. If that is a failure, one load gets it. */
export function adopt(holder: Set<Result>, key: ResultKey, answer: Answer): Result {
  return hold(holder, { key, answer, holders: 0 });
}

/** Makes the call, with `holder` holding its result from the start. A failure drops it. */
export function start(
  holder: Set<Result>,
  key: ResultKey,
  answer: Answer,
  call: () => unknown,
): Result {
  // No load may find it before the call has returned, though the call may start one.
  const result = adopt(holder, { ...key, inputs: undefined, href: undefined }, answer);
  fillAnswer(answer, call, () => drop(result, "data"));
  return rekey(result, key);
}

/** Gives it the key of a load that has found it. A server's result has no inputs before that. */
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

/** Lets go of some results, or of all. One that nobody holds is aborted, if that stops anything. */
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

/** Ends its reuse, and the refresh that is running. A page that shows it goes on doing so. */
export function drop(result: Result, reason: DropReason): void {
  const { dropped = reason } = result;
  const isStronger = DROP_REASONS.indexOf(reason) > DROP_REASONS.indexOf(dropped);
  change(result, { dropped: isStronger ? reason : dropped });
  setRefresh(result, undefined);
}

/** Why a level loads again: it was dropped, or a layout was whose data it may have asked for. */
export function dropReasonAt(levels: { loader?: Result }[], depth: number): DropReason | undefined {
  const reasons = levels.slice(0, depth + 1).map(({ loader }) => loader?.dropped);
  return DROP_REASONS.findLast((reason) => reasons.includes(reason));
}

/** Starts a refresh, or with no answer ends one. The one that was running is aborted. */
export function setRefresh(result: Result, answer: Answer | undefined): void {
  const { next } = result;
  change(result, { next: answer });
  next?.controller.abort();
}

/** Ends a refresh with its answer. If that is a refusal, one load gets it. */
export function renew(result: Result, answer: Answer): void {
  const old = result.answer;
  change(result, { answer, next: undefined });
  if (unfinished.test?.(old.value)) old.controller.abort();
}

/** Replaces its data, with no call. */
export function overwrite(result: Result, value: unknown): void {
  change(result, { answer: { ...result.answer, value } });
}
