import type { VNode } from "preact";
import { routes } from "../routes.tsx";

/** Shows the current route, and the values that its page gets. */
export function Inspector(): VNode {
  const { trail, account, ...others } = routes;
  const all = [others, trail, account].flatMap((group) => Object.values(group));
  const shown = all.map((route) => ({ route, props: route.useMatch() })).find(({ props }) => props);
  const { queryParams = {}, urlHash: _hash, historyState: _state, ...params } = shown?.props ?? {};

  return (
    <aside class="inspector" aria-label="Current route">
      <code class="pattern">{shown?.route.pattern ?? "no route"}</code>
      {Object.entries({ ...params, ...queryParams }).map(([name, value]) => (
        <code key={name}>
          {name}: <i>{Array.isArray(value) ? "array" : typeof value}</i> ={" "}
          <b>{JSON.stringify(value)}</b>
        </code>
      ))}
    </aside>
  );
}
