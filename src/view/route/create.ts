import type { ComponentChildren } from "preact";
import { defineLayout, defineRoute } from "./define.js";
import type {
  AddressOptions,
  AsyncOptions,
  DepsOption,
  InferredTypes,
  LayoutOptions,
  MaybeValidator,
  RootTypes,
  SyncOptions,
} from "./option-types.js";
import type { Layout, Route, RouteTypes } from "./route-types.js";
import type { PageFields } from "./validator-types.js";

// This is the seam between the typed surface and the untyped core, so each function casts.

interface Children {
  /** The page or layout inside this one. */
  children: ComponentChildren;
}

/** The four ways to make a route differ only in these types. */
interface Variants<T extends RouteTypes, Data> {
  route: { options: SyncOptions<T, Data, unknown>; result: Route<T, Awaited<Data>, "loaderData"> };
  asyncRoute: { options: AsyncOptions<T, Data, unknown>; result: Route<T, Awaited<Data>, never> };
  layout: {
    options: SyncOptions<T, Data, Children> & LayoutOptions;
    result: Layout<T, Awaited<Data>, "loaderData" | "children">;
  };
  asyncLayout: {
    options: AsyncOptions<T, Data, Children> & LayoutOptions;
    result: Layout<T, Awaited<Data>, "children">;
  };
}

type Create<Variant extends keyof Variants<RouteTypes, unknown>> = <
  Pattern extends string,
  Parent extends RouteTypes = RootTypes,
  Params extends MaybeValidator = undefined,
  Query extends MaybeValidator = undefined,
  Hash extends MaybeValidator = undefined,
  State extends MaybeValidator = undefined,
  Data = undefined,
  Deps extends string = string,
>(
  options: AddressOptions<Pattern, Parent, Params, Query, Hash, State> &
    DepsOption<Deps, NoInfer<Parent["query"] & PageFields<Query>>> &
    Variants<
      NoInfer<InferredTypes<Pattern, Parent, Params, Query, Hash, State, Deps>>,
      Data
    >[Variant]["options"],
) => Variants<
  InferredTypes<Pattern, Parent, Params, Query, Hash, State, Deps>,
  Data
>[Variant]["result"];

/**
 * Declares a page.
 *
 * @example
 * const trail = createRoute({
 *   routePattern: "/trails/[slug]",
 *   searchParamsValidator: z.object({ page: z.number().default(1) }),
 *   renderComponent: ({ slug, queryParams }) => <Trail slug={slug} page={queryParams.page} />,
 * });
 */
export const createRoute: Create<"route"> = (options) =>
  defineRoute(options as never, false) as never;

/**
 * Declares a page whose code is fetched when it is first visited.
 *
 * @example
 * const map = createAsyncRoute({
 *   routePattern: "/map/[id]",
 *   renderComponent: ({ id }) => import("./Map").then((m) => <m.Map id={id} />),
 * });
 */
export const createAsyncRoute: Create<"asyncRoute"> = (options) =>
  defineRoute(options as never, true) as never;

/** Declares a shell that stays mounted around the routes which name it as their `parent`. */
export const createLayout: Create<"layout"> = (options) =>
  defineLayout(options as never, false) as never;

/** Declares a layout whose code is fetched when it is first entered. */
export const createAsyncLayout: Create<"asyncLayout"> = (options) =>
  defineLayout(options as never, true) as never;
