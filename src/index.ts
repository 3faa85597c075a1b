export { createBrowserHistory } from "./base/history/browser.js";
export { createHashHistory } from "./base/history/hash.js";
export type { RouterHistory } from "./base/history/history.js";
export { createMemoryHistory } from "./base/history/memory.js";
export type {
  ErrorViewProps,
  KeepAlive,
  LoadArgs,
  LoaderArgs,
  LoaderCache,
  Modal,
  Routes,
} from "./base/match/definition.js";
export { QueryParamsError } from "./base/match/query-params-error.js";
export type { Register } from "./base/match/register.js";
export type { RouterLocation } from "./base/url/location.js";
export type { Deferred } from "./core/data/parts.js";
export { redirect } from "./core/data/redirect.js";
export { httpError, isNotFound, isRedirect, notFound } from "./core/data/thrown.js";
export type { NavigateOptions } from "./core/navigate/navigation.js";
export { createRouter, type RouterOptions } from "./core/router/create-router.js";
export {
  getRouter,
  type LoadResult,
  navigate,
  type RouterInstance,
} from "./core/router/instance.js";
export type { RouteMatch } from "./core/router/matches.js";
export type { NavigatedEvent } from "./core/router/navigated.js";
export * from "./features/ahead/index.js";
export * from "./features/blockers/index.js";
export * from "./features/cache/index.js";
export * from "./features/defer/index.js";
export * from "./features/external-routes/index.js";
export * from "./features/forms/index.js";
export * from "./features/go-back/index.js";
export * from "./features/hydration/index.js";
export * from "./features/keep-alive/index.js";
export * from "./features/modal/index.js";
export * from "./features/pages/index.js";
export * from "./features/panes/index.js";
export * from "./features/plain-links/index.js";
export * from "./features/redirect-routes/index.js";
export * from "./features/refresh/index.js";
export * from "./features/relative-links/index.js";
export * from "./features/rewrite/index.js";
export * from "./features/url-pattern/index.js";
export { useRouter } from "./view/outlet/context.js";
export { Router } from "./view/outlet/router.js";
export { RouterProvider } from "./view/outlet/router-provider.js";
export type { QuerySignalOptions } from "./view/query/query-signal.js";
export {
  createAsyncLayout,
  createAsyncRoute,
  createLayout,
  createRoute,
} from "./view/route/create.js";
export type {
  LinkPropsOf,
  LoaderDataOf,
  ParamsOf,
  PropsOf,
  QueryParamsOf,
  RouteWith,
} from "./view/route/helper-types.js";
export type { InferredTypes, RootTypes } from "./view/route/option-types.js";
export type { RoutePattern } from "./view/route/pattern-types.js";
export type { Layout, Route, RouteLinks } from "./view/route/route-types.js";
