import type { VNode } from "preact";
import type { RouterCore } from "../router/core.js";
import { type Span, timelineOf } from "./timeline.js";

/** The timeline: each navigation, with a bar for each call that it made. */
export function Navigations({ router }: { router: RouterCore }): VNode {
  const now = performance.now();
  const timeOf = ({ start, end }: Span): string =>
    end === undefined ? "" : `${Math.round(end - start)} ms`;

  return (
    <ol>
      {timelineOf(router.navigator).value.map((trace) => {
        const { start, calls } = trace;
        // A refresh goes on after its navigation has ended.
        const length = Math.max(...[trace, ...calls].map(({ end = now }) => end - start), 1);
        const percent = (time: number): string => `${(time / length) * 100}%`;
        return (
          <li key={trace} class="card">
            <div class="line">
              <span class="tag">{trace.type}</span>
              <code class="grow">{trace.label}</code>
              <span class={trace.tone}>{trace.note}</span>
              <span class="muted time">{timeOf(trace)}</span>
            </div>
            {calls.map((call) => (
              <div key={call} class="call">
                <code class="muted">{call.label}</code>
                <div class="track" aria-hidden="true">
                  <div
                    class={`bar ${call.tone}`}
                    style={{
                      marginLeft: `min(${percent(call.start - start)}, 100% - 3px)`,
                      width: percent((call.end ?? now) - call.start),
                    }}
                  />
                </div>
                <span class="muted time">{timeOf(call)}</span>
                {call.note && <span class={`note ${call.tone}`}>{call.note}</span>}
              </div>
            ))}
          </li>
        );
      })}
    </ol>
  );
}
