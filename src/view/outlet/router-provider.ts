import { type ComponentChildren, h } from "preact";
import { useContext, useLayoutEffect, useState } from "preact/hooks";
import { hasWindow } from "../../base/history/has-window.js";
import { useComponent } from "../../base/preact/component.js";
import { keepSuspendedNodes } from "../../base/preact/suspended-nodes.js";
import { nodesOf, vnodeOf } from "../../base/preact/vnodes.js";
import { mismatched } from "../../core/hydration/adopt.js";
import { RouterContext } from "../../core/router/current.js";
import { coreOf, type RouterInstance } from "../../core/router/instance.js";
import { hosts } from "../../core/router/server-mount.js";
import type { RouterCore } from "../../core/session/routers.js";

/** The props of `<RouterProvider>`. */
export interface RouterProviderProps {
  router: RouterInstance;
  children?: ComponentChildren;
}

const providers = /* @__PURE__ */ new WeakMap<RouterCore, object>();

/** An embedded router moves focus only if it has it. */
function noteFocus(core: RouterCore): void {
  const hasFocus = nodesOf(vnodeOf(providers.get(core))).some((node) =>
    node.contains((node.getRootNode() as Document).activeElement),
  );
  // A pending view has taken the focused element away by the time of the commit.
  core.hadFocus = hasFocus || (!!core.hadFocus && !!core.screen.pendingView.peek());
}

/** Gives the `<Router>`, Links and hooks inside it a router from `createRouter`. */
export function RouterProvider({ router, children }: RouterProviderProps): ComponentChildren {
  const core = coreOf(router);
  const component = useComponent();
  const outer = useContext(RouterContext);
  if (hasWindow()) keepSuspendedNodes();
  if (core.isEmbedded) {
    if (outer && !outer.isEmbedded) hosts.set(core.site, outer.site);
    if (!providers.has(core)) core.navigator.use(0, { onLeave: () => noteFocus(core) });
    providers.set(core, component);
  }
  // `hydrate` trusts the attributes that it finds. HTML made for another address has the wrong
  // ones, so it is rendered afresh before the browser paints.
  const [isRedone, setRedone] = useState(false);
  useLayoutEffect(() => {
    if (mismatched.delete(core)) setRedone(true);
  }, [core]);
  return h(RouterContext.Provider, { key: isRedone, value: core }, children);
}
