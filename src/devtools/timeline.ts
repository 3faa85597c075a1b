import { type Signal, signal } from "@preact/signals";
import type { Load } from "../core/load/load.js";
import type { Navigation } from "../core/navigate/navigation.js";
import type { Navigator } from "../core/navigate/navigator.js";
import { perRouter } from "../core/navigate/navigator.js";
import { begin, type Call, describeFailure, finish, type Span, watchCall } from "./span.js";

/** A navigation or a refresh, with its guards, loaders and imports. */
export interface Trace extends Span {
  type: Navigation["type"] | "refresh";
  calls: Call[];
  /** Why its address was refused or not found. */
  reason?: string;
}

const MAX_NAVIGATIONS = 50;
/** Counted apart, so that polling does not push the navigations out. */
const MAX_REFRESHES = 20;

/** The last navigations and refreshes of a router, the newest first. */
export const timelineOf: (navigator: Navigator) => Signal<Trace[]> =
  /* @__PURE__ */ perRouter(record);

function record(navigator: Navigator): Signal<Trace[]> {
  const traces = signal<Trace[]>([]);
  /** By the id of their round. */
  const refreshes = new WeakMap<object, Trace>();
  const ofLoads = new WeakMap<Load["results"], Trace>();
  let current: Trace | undefined;

  function redraw(): void {
    traces.value = [...traces.peek()];
  }

  function add(type: Trace["type"], label: string): Trace {
    const trace: Trace = { ...begin(label), type, calls: [] };
    const all = [trace, ...traces.peek()];
    const alike = all.filter((other) => (other.type === "refresh") === (type === "refresh"));
    const oldest = alike[type === "refresh" ? MAX_REFRESHES : MAX_NAVIGATIONS];
    traces.value = all.filter((other) => other !== oldest);
    return trace;
  }

  function end(trace: Trace | undefined, tone: Span["tone"], note: string): void {
    if (trace) finish(trace, tone, note);
    redraw();
  }

  navigator.use(Infinity, {
    onStart({ match, type, load, redirects }) {
      if (redirects) end(current, "muted", `redirected to ${match.location.href}`);
      const trace = add(type, match.location.href);
      current = trace;
      ofLoads.set(load.results, trace);
      load.onCancel = () => end(trace, "muted", "aborted");
    },
    onCall(load, ...call) {
      ofLoads.get(load.results)?.calls.push(watchCall(...call, redraw));
    },
    onCommit({ failure, match, levels, redirect }) {
      if (current && failure && failure.status < 500)
        current.reason = describeFailure(failure, match);
      if (failure) end(current, "bad", `${failure.status}`);
      else end(current, "good", levels.length || !redirect ? "200" : `left for ${redirect}`);
    },
    onRefresh({ match }, level, answer) {
      const trace = refreshes.get(answer.round) ?? add("refresh", match.location.href);
      const onChange = (): void => {
        Object.assign(trace, outcomeOf(trace.calls));
        redraw();
      };
      refreshes.set(answer.round, trace);
      trace.calls.push(watchCall("loader", level, answer, onChange));
      onChange();
    },
  });
  return traces;
}

/** How a refresh stands. A call that was dropped and made again counts by its last try. */
function outcomeOf(calls: Call[]): Pick<Span, "end" | "tone" | "note"> {
  const last = [...new Map(calls.map((call) => [call.label, call])).values()];
  const has = (tone: Span["tone"]): boolean => last.some((call) => call.tone === tone);
  if (has("pending")) return { end: undefined, tone: "pending", note: "pending" };
  const end = Math.max(...last.map((call) => call.end ?? 0));
  if (has("bad")) return { end, tone: "bad", note: "failed" };
  return has("muted")
    ? { end, tone: "muted", note: "stopped" }
    : { end, tone: "good", note: "done" };
}
