import { type ComponentChildren, h, options } from "preact";
import { useContext, useLayoutEffect, useMemo } from "preact/hooks";
import { createDocumentHost, type DocumentHost } from "../browser/document-host.js";
import { currentRouter, defaultRouter, isDefault } from "../router/current.js";
import { clear, listen, start } from "../router/lifecycle.js";
import { setRoutes } from "../router/set-routes.js";
import type { RouterState } from "../router/state.js";
import { RouterContext, type RouterProps, type View, ViewContext } from "./context.js";
import { Outlet } from "./outlet.js";
import { elementsOf } from "./preact-internals.js";

/** One mounted `<Router>`. */
interface Mounting extends View {
  host?: DocumentHost;
}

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
  const mounting = useMemo<Mounting>(() => {
    const router = provided ?? (props.routes ? defaultRouter() : currentRouter());
    if (outer?.router === router) throw new Error(SECOND_ROUTER);
    if (!router.host) reset(router);
    return { router, props, boundaries: [] };
  }, [provided]);
  const { router, boundaries } = mounting;
  mounting.props = props;

  // Another `<Router>` may still hold the router, and be about to unmount. `mount` decides.
  if (router.host === mounting.host) attach(mounting);
  const view = useMemo<View>(() => ({ router, props, boundaries }), [mounting, props]);

  return h(
    RouterContext.Provider,
    { value: router },
    h(
      ViewContext.Provider,
      { value: view },
      h(Outlet, { depth: 0 }),
      h(DocumentEffects, { mounting }),
    ),
  );
}

/** Renders nothing, so that a navigation costs only this and the outlets that change. */
function DocumentEffects({ mounting }: { mounting: Mounting }): null {
  const page = mounting.router.page.value;
  useLayoutEffect(() => mount(mounting), [mounting]);
  useLayoutEffect(() => mounting.host?.show(page), [page]);
  return null;
}

function attach({ router, props }: Mounting): void {
  if (props.routes) setRoutes(router, props.routes);
  if (!router.table) {
    throw new Error("<Router> has no routes. Pass them to it, or to createRouter.");
  }
  start(router);
}

function mount(mounting: Mounting): () => void {
  const { router, boundaries } = mounting;
  if (router.host) throw new Error(SECOND_ROUTER);
  attach(mounting);

  const host = createDocumentHost(router, {
    hasPendingView: () => !!mounting.props.renderPending,
    defersRendering: () => !!options.debounceRendering,
    elementsAt: (depth) => elementsOf(boundaries[depth]),
  });
  mounting.host = host;
  router.host = host;

  return () => {
    host.stop();
    router.host = undefined;
    reset(router);
  };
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
