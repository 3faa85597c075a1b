export { assetsOf, type PageAssets, type ViteManifest } from "./ahead/assets-of.js";
export { reloadOnChunkError } from "./ahead/chunk-errors.js";
export { preloadVisibleLinks, type VisibleLinksOptions } from "./ahead/visible-links.js";
export { interceptLinks } from "./browser/intercept-links.js";
export { type CacheOptions, createCache, type LoaderCache } from "./data/cache.js";
export { defer } from "./data/defer.js";
export type { Action, ActionOptions } from "./forms/action-types.js";
export { invalid } from "./forms/issues.js";
export { useAction } from "./forms/use-action.js";
export { createBrowserHistory } from "./history/browser.js";
export { createHashHistory } from "./history/hash.js";
export type { RouterHistory } from "./history/history.js";
export { createMemoryHistory } from "./history/memory.js";
export type { Deferred } from "./load/parts.js";
export { notFound } from "./load/thrown.js";
export type { ErrorViewProps, LoadArgs, LoaderArgs, Routes } from "./match/definition.js";
export { QueryParamsError } from "./match/query-params-error.js";
export type { Register } from "./match/register.js";
export type { BlockedNavigation } from "./navigate/blockers.js";
export type { NavigateOptions } from "./navigate/navigation.js";
export { redirect } from "./navigate/redirect.js";
export type { QuerySignalOptions } from "./query/query-signal.js";
export { refresh } from "./refresh/refresh.js";
export { updateData } from "./refresh/update-data.js";
export { createAsyncLayout, createAsyncRoute, createLayout, createRoute } from "./route/create.js";
export { createExternalRoute, type ExternalRoute } from "./route/create-external-route.js";
export { createRedirect } from "./route/create-redirect.js";
export type {
  LinkPropsOf,
  LoaderDataOf,
  ParamsOf,
  PropsOf,
  QueryParamsOf,
  RouteWith,
} from "./route/helper-types.js";
export type { LayoutLinks } from "./route/layout-links.js";
export type { InferredTypes, RootTypes } from "./route/option-types.js";
export { type RelativeTypes, relativeTo } from "./route/relative-to.js";
export type { Layout, Route, RouteLinks } from "./route/route-types.js";
export { toUrlPattern } from "./route/to-url-pattern.js";
export { createRouter, type RouterOptions } from "./router/create-router.js";
export { dehydrate } from "./router/dehydrate.js";
export { getRouter, type LoadResult, navigate, type RouterInstance } from "./router/instance.js";
export type { RouteMatch } from "./router/matches.js";
export type { NavigatedEvent } from "./router/navigated.js";
export type { RouterLocation } from "./url/location.js";
export { useRouter } from "./view/context.js";
export { Router } from "./view/router.js";
export { RouterProvider } from "./view/router-provider.js";
export { useBlocker } from "./view/use-blocker.js";
export { useScrollRestoration } from "./view/use-scroll-restoration.js";
