import { Component, type ComponentChildren, h, options } from "preact";
import { useContext, useLayoutEffect } from "preact/hooks";
import { createDocumentHost, type DocumentHost } from "../browser/document-host.js";
import { currentRouter, defaultRouter, isDefault } from "../router/current.js";
import { clear, listen, start } from "../router/lifecycle.js";
import { setRoutes } from "../router/set-routes.js";
import type { RouterState } from "../router/state.js";
import { RouterContext, type RouterProps, type View, ViewContext } from "./context.js";
import { Outlet } from "./outlet.js";
import { nodesOf, vnodeOf } from "./preact-internals.js";

const SECOND_ROUTER =
  "A router can have only one <Router>. To nest pages, use layouts: createLayout and the parent option.";

/**
 * Shows the route that matches the address. Its children are the not-found page.
 *
 * @example <Router routes={routes}><h1>No such page</h1></Router>
 */
export function Router(props: RouterProps): ComponentChildren {
  const provided = useContext(RouterContext);
  const outer = useContext(ViewContext);
  return h(MountedRouter, { key: provided, provided, outer, props });
}

interface MountedRouterProps {
  provided: RouterState | undefined;
  outer: View | undefined;
  props: RouterProps;
}

/** A class, because Suspense runs the clean-ups of hooks in a tree that it only parks. */
class MountedRouter extends Component<MountedRouterProps> {
  router: RouterState;
  boundaries: View["boundaries"] = [];
  host?: DocumentHost | undefined;
  view?: View;
  isEvicted = false;

  constructor({ provided, outer, props }: MountedRouterProps) {
    super();
    const router = provided ?? (props.routes ? defaultRouter() : currentRouter());
    if (outer?.router === router) throw new Error(SECOND_ROUTER);
    router.host?.evict?.();
    if (!router.host) reset(router);
    this.router = router;
  }

  override componentDidMount(): void {
    const { router, boundaries } = this;
    if (router.host) throw new Error(SECOND_ROUTER);
    this.attach();
    this.host = createDocumentHost(router, {
      hasPendingView: () => !!this.props.props.renderPending,
      defersRendering: () => !!options.debounceRendering,
      isSuspended: () => boundaries.some((boundary) => boundary?.isSuspended()),
      nodesAt: (depth) => nodesOf(vnodeOf(boundaries[depth])),
    });
    router.host = this.host;
    this.host.show(router.page.peek());
  }

  override componentWillUnmount(): void {
    if (!this.host) return;
    this.host.stop();
    this.host = undefined;
    this.router.host = undefined;
    reset(this.router);
  }

  evict(): void {
    this.isEvicted = true;
    this.forceUpdate();
    this.componentWillUnmount();
  }

  attach(): void {
    const { routes } = this.props.props;
    if (routes) setRoutes(this.router, routes);
    if (!this.router.table) {
      throw new Error("<Router> has no routes. Pass them to it, or to createRouter.");
    }
    start(this.router);
  }

  override render({ props }: MountedRouterProps): ComponentChildren {
    const { router, boundaries } = this;
    if (this.isEvicted) return null;
    // Another `<Router>` may still hold the router, and be about to unmount.
    if (router.host === this.host) this.attach();
    const onResume = (): void => this.host?.show(router.page.peek());
    if (this.view?.props !== props) this.view = { router, props, boundaries, onResume };

    return h(
      RouterContext.Provider,
      { value: router },
      h(
        ViewContext.Provider,
        { value: this.view },
        h(Outlet, { depth: 0 }),
        h(DocumentEffects, { owner: this }),
      ),
    );
  }
}

/** Renders nothing, so that a navigation costs only this and the outlets that change. */
function DocumentEffects({ owner }: { owner: MountedRouter }): null {
  const page = owner.router.page.value;
  useLayoutEffect(() => owner.host?.show(page), [page]);
  useLayoutEffect(() => {
    const setEvict = (evict?: () => void): void => void Object.assign(owner.host ?? {}, { evict });
    setEvict();
    return () => setEvict(() => owner.evict());
  }, []);
  return null;
}

/**
 * The default router belongs to its `<Router>`: it starts from the address, and keeps nothing
 * after.
 */
function reset(router: RouterState): void {
  if (!router.stopListening) clear(router);
  else if (isDefault(router)) {
    router.table = undefined;
    listen(router);
    clear(router);
  }
}
