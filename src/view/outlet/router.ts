import { Component, type ComponentChildren, h } from "preact";
import { useContext, useEffect, useLayoutEffect } from "preact/hooks";
import { fault, IS_FULL_BUILD } from "../../base/build.js";
import { nodesOf, vnodeOf } from "../../base/preact/vnodes.js";
import type { RouterView } from "../../core/navigate/navigator.js";
import type { Screen } from "../../core/navigate/screen.js";
import { startFirstLoad } from "../../core/router/core.js";
import {
  currentRouter,
  defaultRouter,
  RouterContext,
  resetUnmounted,
} from "../../core/router/current.js";
import { setRoutes } from "../../core/router/set-routes.js";
import type { RouterCore } from "../../core/session/routers.js";
import { manageDocument } from "../document/document.js";
import { OutletContext, type OutletScope, type RouterProps } from "./context.js";
import { Outlet } from "./outlet.js";

function secondRouter(): Error {
  return fault(
    "A router can have only one <Router>.",
    IS_FULL_BUILD && "To nest pages, use layouts: createLayout and the parent option.",
  );
}

/**
 * Shows the route that matches the address. Its children are the not-found page.
 *
 * @example <Router routes={routes}><h1>No such page</h1></Router>
 */
export function Router(props: RouterProps): ComponentChildren {
  const provided = useContext(RouterContext);
  const outer = useContext(OutletContext);
  return h(MountedRouter, { key: provided, provided, outer, props });
}

interface MountedRouterProps {
  provided: RouterCore | undefined;
  outer: OutletScope | undefined;
  props: RouterProps;
}

/** A class, because Suspense runs the clean-ups of hooks in a tree that it only parks. */
class MountedRouter extends Component<MountedRouterProps> {
  router: RouterCore;
  boundaries: OutletScope["boundaries"] = [];
  view?: RouterView | undefined;
  scope?: OutletScope;
  isParked = false;
  isEvicted = false;

  constructor({ provided, outer, props }: MountedRouterProps) {
    super();
    const router = provided ?? (props.routes ? defaultRouter() : currentRouter());
    if (outer?.router === router) throw secondRouter();
    router.navigator.view?.evict();
    if (!router.navigator.view) resetUnmounted(router);
    this.router = router;
  }

  override componentDidMount(): void {
    const { router, boundaries } = this;
    if (router.navigator.view) throw secondRouter();
    this.attach();
    this.view = manageDocument(router, {
      hasPendingView: () => !!this.props.props.renderPending,
      evict: () => this.evict(),
      isSuspended: () => boundaries.some((boundary) => boundary?.isSuspended()),
      nodesAt: (depth) => nodesOf(vnodeOf(boundaries[depth])),
    });
    router.navigator.view = this.view;
    this.view.onRendering();
  }

  override componentWillUnmount(): void {
    if (!this.view) return;
    this.view.onDispose();
    this.view = undefined;
    this.router.navigator.view = undefined;
    resetUnmounted(this.router);
  }

  evict(): void {
    if (!this.isParked) return;
    this.isEvicted = true;
    this.forceUpdate();
    this.componentWillUnmount();
  }

  attach(): void {
    const { routes } = this.props.props;
    if (routes) setRoutes(this.router, routes);
    if (!this.router.site.table) {
      throw fault(
        "<Router> has no routes.",
        IS_FULL_BUILD && "Pass them to it, or to createRouter.",
      );
    }
    startFirstLoad(this.router.navigator);
  }

  override render({ props }: MountedRouterProps): ComponentChildren {
    const { router, boundaries } = this;
    if (this.isEvicted) return null;
    // Another `<Router>` may still hold the router, and be about to unmount.
    if (router.navigator.view === this.view) this.attach();
    const onResume = (): void => this.view?.onRendering();
    if (this.scope?.props !== props)
      this.scope = {
        router,
        screens: router.navigator.screens as [Screen],
        props,
        boundaries,
        onResume,
      };

    return h(
      RouterContext.Provider,
      { value: router },
      h(
        OutletContext.Provider,
        { value: this.scope },
        h(Outlet, { depth: 0 }),
        h(DocumentEffects, { owner: this }),
      ),
    );
  }
}

/** Renders nothing, so that a navigation costs only this and the outlets that change. */
function DocumentEffects({ owner }: { owner: MountedRouter }): null {
  const page = owner.router.screen.page.value;
  useLayoutEffect(() => owner.view?.onRendering(), [page]);
  // The effects of one commit all run in one task.
  useEffect(() => queueMicrotask(() => owner.view?.onEffects()), [page]);
  useLayoutEffect(() => {
    owner.isParked = false;
    return () => void Object.assign(owner, { isParked: true });
  }, []);
  return null;
}
