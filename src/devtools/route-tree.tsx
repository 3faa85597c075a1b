import type { VNode } from "preact";
import type { Definition } from "../base/match/definition.js";
import type { RouterCore } from "../core/session/routers.js";

const FEATURES = ["guard", "loader", "cache"] as const;

/** Every route under its layouts, with those that are shown marked. */
export function RouteTree({ router }: { router: RouterCore }): VNode {
  const shown = router.screen.page.value.levels.map((level) => level.definition);
  const children = new Map<Definition | undefined, Definition[]>();
  for (const definition of router.site.table?.ids.keys() ?? []) {
    const parent = definition.chain.at(-2);
    if (!children.get(parent)?.push(definition)) children.set(parent, [definition]);
  }

  const branch = (parent?: Definition): VNode => (
    <ul class="tree">
      {children.get(parent)?.map((definition) => (
        <li key={definition}>
          <div class="line" aria-current={shown.includes(definition) || undefined}>
            <code>{definition.routePattern}</code>
            {definition.kind === "layout" && <span class="tag">layout</span>}
            {definition.isAsync && <span class="tag">lazy</span>}
            {FEATURES.filter((name) => definition[name]).map((name) => (
              <span key={name} class="tag">
                {name}
              </span>
            ))}
          </div>
          {children.has(definition) && branch(definition)}
        </li>
      ))}
    </ul>
  );
  return branch();
}
