import { type Signal, signal } from "@preact/signals";
import { type Answer, hasSucceeded } from "../load/answer.js";
import { NotFound, Redirect } from "../load/thrown.js";
import { perRouter } from "../navigate/attach.js";
import type { Navigation } from "../navigate/navigation.js";
import type { Navigator } from "../navigate/navigator.js";
import { attempt } from "../url/values.js";

/** A stretch of time, in the milliseconds of `performance.now()`, and how it ended. */
export interface Span {
  label: string;
  start: number;
  end?: number;
  tone: "pending" | "good" | "muted" | "bad";
  note: string;
}

/** A navigation, with its guards, loaders and imports. It holds only text, and none of their data. */
export interface Trace extends Span {
  type: Navigation["type"];
  calls: Span[];
}

const MAX_TRACES = 50;

/** The last navigations of a router, the newest first. */
export const timelineOf: (navigator: Navigator) => Signal<Trace[]> =
  /* @__PURE__ */ perRouter(record);

function record({ plugins }: Navigator): Signal<Trace[]> {
  const traces = signal<Trace[]>([]);
  let current: Trace | undefined;
  const begin = (label: string): Span => ({
    label,
    start: performance.now(),
    tone: "pending",
    note: "pending",
  });

  function finish(span: Span | undefined, tone: Span["tone"], note: string): void {
    if (!span || span.end !== undefined) return;
    Object.assign(span, { end: performance.now(), tone, note });
    traces.value = [...traces.peek()];
  }

  function fail(span: Span, error: unknown): void {
    if (error instanceof Redirect) finish(span, "muted", `redirect to ${error.href}`);
    else finish(span, "bad", error instanceof NotFound ? "not found" : describeError(error));
  }

  function watchCall({ calls }: Trace, label: string, answer: Answer): void {
    const span = begin(label);
    calls.push(span);
    answer.controller.signal.addEventListener("abort", () => {
      if (!answer.thrown && !hasSucceeded(answer)) finish(span, "muted", "aborted");
    });
    const succeed = (): void => finish(span, "good", "");
    // The call is made as soon as this returns.
    queueMicrotask(() => Promise.resolve(answer.value).then(succeed, (error) => fail(span, error)));
  }

  plugins.add({
    onStart({ match, type, load, redirects }) {
      const trace: Trace = { ...begin(match.location.href), type, calls: [] };
      // A redirect has cancelled its own load just before this.
      const [previous] = traces.peek();
      if (redirects && previous) previous.note = `redirected to ${trace.label}`;
      current = trace;
      traces.value = [trace, ...traces.peek()].slice(0, MAX_TRACES);
      if (!load) return;
      load.watchCall = (kind, { definition }, answer) =>
        watchCall(trace, `${kind} ${definition.pattern}`, answer);
      load.onCancel = () => finish(trace, "muted", "aborted");
    },
    onCommit({ failure, levels, redirect }) {
      if (failure) finish(current, "bad", `${failure.status}`);
      else finish(current, "good", levels.length || !redirect ? "200" : `left for ${redirect}`);
    },
  });
  return traces;
}

export function describeError(error: unknown): string {
  return error instanceof Error ? error.message : (attempt(() => String(error)) ?? "an error");
}
