import { type ComponentChildren, createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Definition, ErrorViewProps, Routes } from "../../base/match/definition.js";
import type { ScreenView } from "../../core/navigate/screen.js";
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
  /**
   * The outlets show the first, and route hooks take the first that has their level. It may read
   * signals, so read it inside `select`.
   */
  readonly screens: [ScreenView, ...ScreenView[]];
  /** Whether the page is hidden, or beneath a modal. It reads signals too. */
  readonly isInactive?: boolean | undefined;
  /** Inside a modal, what `useModal` gives. */
  readonly modalControls?: { close(): Promise<boolean> } | undefined;
  props: RouterProps;
  /** The mounted boundary at each depth. */
  boundaries: ({ isSuspended(): boolean } | undefined)[];
  /** Called when a page that was suspended can show. */
  onResume(): void;
}

export const OutletContext = /* @__PURE__ */ createContext<OutletScope | undefined>(undefined);

/** The scope of a modal, a page beneath one or a kept page. Unlike that above, it never changes. */
export const PageContext = /* @__PURE__ */ createContext<OutletScope | undefined>(undefined);

export function useCore(): RouterCore {
  return useContext(RouterContext) ?? currentRouter();
}

/** The screens of the page that the calling component is in, or outside any, all the router's. */
export function useScreensOf(router: RouterCore): () => ScreenView[] {
  const scope = useContext(PageContext);
  return () => (scope?.router === router ? scope : router.navigator).screens;
}

export function useRouterOf(definition: Definition): RouterCore {
  return routerOf(definition, useContext(RouterContext));
}

/** The router of the nearest `<RouterProvider>`, else the current one. */
export function useRouter(): RouterInstance {
  return instanceOf(useCore());
}
