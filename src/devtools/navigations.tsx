import type { VNode } from "preact";
import type { RouterCore } from "../core/session/routers.js";
import type { Span } from "./span.js";
import { type Trace, timelineOf } from "./timeline.js";

/** The timeline: each navigation and refresh, with a bar for each call that it made. */
export function Navigations({ router }: { router: RouterCore }): VNode {
  return (
    <ol>
      {timelineOf(router.navigator).value.map((trace) => (
        <li key={trace} class="card">
          <div class="line">
            <span class="tag">{trace.type}</span>
            <code class="grow">{trace.label}</code>
            <span class={trace.tone}>{trace.note}</span>
            <span class="muted time">{timeOf(trace)}</span>
          </div>
          {trace.reason && <p class="bad">{trace.reason}</p>}
          {waterfallOf(trace)}
        </li>
      ))}
    </ol>
  );
}

/** Not a component, because a trace changes in place, and would not render again. */
function waterfallOf(trace: Trace): VNode[] {
  const now = performance.now();
  // A call may go on after its navigation has ended.
  const length = Math.max(...[trace, ...trace.calls].map(({ end = now }) => end - trace.start), 1);
  const percent = (time: number): string => `${(time / length) * 100}%`;
  const placeOf = ({ start, end = now }: Span) => ({
    left: `min(${percent(start - trace.start)}, 100% - 3px)`,
    width: percent(end - start),
  });

  return trace.calls.map((call) => (
    <div key={call} class="call">
      <code class="muted">{call.label}</code>
      <div class="track" aria-hidden="true">
        <div class={`bar ${call.tone}`} style={placeOf(call)} />
        {call.waits.map((wait) => (
          <div key={wait} class="bar wait" style={placeOf(wait)} />
        ))}
      </div>
      <span class="muted time">{timeOf(call)}</span>
      {call.waits.map((wait) => (
        <span key={wait} class="note muted">
          {wait.end === undefined ? "waits" : "waited"} for <code>{wait.label}</code>{" "}
          <span class="time">{timeOf(wait)}</span>
        </span>
      ))}
      {call.note && <span class={`note ${call.tone}`}>{call.note}</span>}
    </div>
  ));
}

function timeOf({ start, end }: Span): string {
  return end === undefined ? "" : `${Math.round(end - start)} ms`;
}
