// Stretches of time. They hold only text, and none of the app's data.

import { findNearMisses } from "../base/help/explain.js";
import type { Match } from "../base/match/match.js";
import { attempt } from "../base/url/values.js";
import { type Answer, hasSucceeded } from "../core/data/answer.js";
import { NotFound, Redirect } from "../core/data/thrown.js";
import type { Failure, Level } from "../core/load/page.js";

/** A stretch of time, in the milliseconds of `performance.now()`, and how it ended. */
export interface Span {
  label: string;
  start: number;
  end?: number | undefined;
  tone: "pending" | "good" | "muted" | "bad";
  note: string;
}

/** One call of a guard, loader or import. */
export interface Call extends Span {
  /** Its waits in `dataOf`, each labelled with the layout's pattern. */
  waits: Span[];
}

export function begin(label: string): Span {
  return { label, start: performance.now(), tone: "pending", note: "pending" };
}

/** Only the first ending counts. */
export function finish(span: Span, tone: Span["tone"], note = ""): void {
  if (span.end === undefined) Object.assign(span, { end: performance.now(), tone, note });
}

/** Follows a call that is about to be made, or a preload's that is under way. */
export function watchCall(kind: string, level: Level, answer: Answer, onChange: () => void): Call {
  const { pattern, chain } = level.definition;
  const call: Call = { ...begin(`${kind} ${pattern}`), waits: [] };

  function end(tone: Span["tone"], note?: string): void {
    for (const span of [...call.waits, call]) finish(span, tone, note);
    onChange();
  }

  function fail(error: unknown): void {
    if (error instanceof Redirect) end("muted", `redirect to ${error.href}`);
    else end("bad", error instanceof NotFound ? "not found" : describeError(error));
  }

  function watchOutcome(): void {
    if (answer.thrown) fail(answer.thrown.error);
    else if (hasSucceeded(answer)) end("good");
    else (answer.value as Promise<unknown>).then(() => end("good"), fail);
  }

  function watchWait(given: Answer, depth: number): void {
    const label = chain[depth]?.pattern ?? "";
    const isKnown = call.waits.some((wait) => wait.label === label);
    if (isKnown || call.end !== undefined || hasSucceeded(given)) return;
    const wait = begin(label);
    const stop = (): void => {
      finish(wait, "good");
      onChange();
    };
    call.waits.push(wait);
    (given.value as Promise<unknown>).then(stop, stop);
    onChange();
  }

  answer.given.forEach(watchWait);
  answer.onAsk = watchWait;
  answer.controller.signal.addEventListener("abort", () => end("muted", "aborted"));
  answer.onReturn = watchOutcome;
  if ("value" in answer) watchOutcome();
  return call;
}

/** Why a page shows a not-found or error view. */
export function describeFailure({ status, error }: Failure, match: Match): string {
  if (status !== 404 || error) return describeError(error);
  if (match.route) return `"${match.route.pattern}" matches, but notFound() was thrown.`;
  const refusal = findNearMisses(match).find(({ isRefusal }) => isRefusal);
  return refusal ? `It fits "${refusal.pattern}", but ${refusal.reason}` : "No route matches.";
}

export function describeError(error: unknown): string {
  return error instanceof Error ? error.message : (attempt(() => String(error)) ?? "an error");
}
