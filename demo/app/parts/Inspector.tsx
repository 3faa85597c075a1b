import type { VNode } from "preact";
import { useRouter } from "preact-signpost";
import { requests } from "../data/network.ts";

/** Shows the current route, and the values that its page gets. */
export function Inspector(): VNode {
  const shown = useRouter().matches.value.at(-1);
  return (
    <aside class="inspector" aria-label="Current route">
      <code class="pattern">{shown?.pattern ?? "no route"}</code>
      {Object.entries({ ...shown?.params, ...shown?.queryParams }).map(([name, value]) => (
        <code key={name}>
          {name}: <i>{Array.isArray(value) ? "array" : typeof value}</i> ={" "}
          <b>{JSON.stringify(value)}</b>
        </code>
      ))}
      <code class="muted">requests: {requests}</code>
    </aside>
  );
}
