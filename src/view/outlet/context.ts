import { type ComponentChildren, createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Definition, ErrorViewProps, Routes } from "../../base/match/definition.js";
import type { Screen } from "../../core/navigate/screen.js";
import { currentRouter, RouterContext, routerOf } from "../../core/router/current.js";
import { instanceOf, type RouterInstance } from "../../core/router/instance.js";
import type { RouterCore } from "../../core/session/routers.js";

/** The props of `<Router>`. */
export interface RouterProps {
  /** Not needed under a `<RouterProvider>` whose router has them. */
  routes?: Routes | undefined;
  /** The error view for routes and layouts that have none. */
  renderError?: ((props: ErrorViewProps) => ComponentChildren) | undefined;
  /** The pending view for routes and layouts that have none. */
  renderPending?: (() => ComponentChildren) | undefined;
  /** The not-found page. */
  children?: ComponentChildren;
}

/** What the outlets of one `<Router>` share. It is new whenever that gets new props. */
export interface OutletScope {
  router: RouterCore;
  /** The screen that the outlets show. */
  readonly screen: Screen;
  props: RouterProps;
  /** The mounted boundary at each depth. */
  boundaries: ({ isSuspended(): boolean } | undefined)[];
  /** Called when a page that was suspended can show. */
  onResume(): void;
}

export const OutletContext = /* @__PURE__ */ createContext<OutletScope | undefined>(undefined);

export function useCore(): RouterCore {
  return useContext(RouterContext) ?? currentRouter();
}

export function useRouterOf(definition: Definition): RouterCore {
  return routerOf(definition, useContext(RouterContext));
}

/** The router of the nearest `<RouterProvider>`, else the current one. */
export function useRouter(): RouterInstance {
  return instanceOf(useCore());
}
