import type { ComponentChildren } from "preact";
import type {
  ErrorViewProps,
  KeepAlive,
  LoaderArgs,
  LoaderCache,
  Modal,
} from "../../base/match/definition.js";
import type { RegisteredMeta } from "../../base/match/register.js";
import type { Validator } from "../../base/schema/validator.js";
import type { LinkParams, PageParams, RoutePattern } from "./pattern-types.js";
import type { LoaderProps, RouteProps, RouteTypes } from "./route-types.js";
import type { Empty, Flat, InputOf, LinkFields, OutputOf, PageFields } from "./validator-types.js";

/** The types of a route that has no parent. */
export interface RootTypes extends RouteTypes {
  params: Empty;
  query: Empty;
  linkParams: Empty;
  linkQuery: Empty;
}

/** The types that follow from a route's options. The compiler works out only the members in use. */
export interface InferredTypes<
  Pattern,
  Parent extends RouteTypes,
  Params,
  Query,
  Hash,
  State,
  Deps = string,
> {
  params: Flat<Parent["params"] & PageParams<Pattern, PageFields<Params>>>;
  query: Flat<Parent["query"] & PageFields<Query>>;
  /** The query keys that the loader gets. `string` stands for all. */
  deps: Deps;
  hash: OutputOf<Hash, string> | undefined;
  state: OutputOf<State, unknown> | undefined;
  linkParams: Parent["linkParams"] & LinkParams<Pattern, LinkFields<Params>>;
  linkQuery: Flat<Parent["linkQuery"] & LinkFields<Query>>;
  linkHash: InputOf<Hash, string>;
  linkState: InputOf<State, unknown>;
}

export type MaybeValidator = Validator | undefined;

/** The options that say what a route's addresses look like. */
export interface AddressOptions<Pattern extends string, Parent, Params, Query, Hash, State> {
  /** Such as `/trails/[region]/[slug?]`. It is appended to the parent's. */
  routePattern: RoutePattern<Pattern>;
  /** The layout to show this inside. Give a function where route files import each other. */
  parent?: { readonly "~layout": Parent } | (() => { readonly "~layout": Parent }) | undefined;
  /** Converts and checks the path params that it names. If it fails, the next route is tried. */
  paramsValidator?: Params;
  /** An object schema for the query. Write `z.number()`, never `z.coerce`. */
  searchParamsValidator?: Query;
  /** Leave values that equal their defaults out of addresses, here and in the routes inside. */
  omitDefaults?: boolean | undefined;
  /** A string schema for `urlHash`. */
  hashValidator?: Hash;
  /** A schema for `historyState`. */
  stateValidator?: State;
}

/** No value has this type. Its name is there to show in the error that the wrong order gives. */
interface WriteTheLoaderBeforeTitleAndRenderComponent {
  "~": never;
}

/** Path params as they appear in an address, escaped. */
type ParamTexts<Params> = {
  [Name in keyof Params]: undefined extends Params[Name] ? string | undefined : string;
};

/** Apart from the other options, because the type of the loader's props follows from it. */
export interface DepsOption<Deps, Query> {
  /** The query keys that the loader depends on. It gets only these, and runs again only for these. */
  loaderDeps?: readonly (Deps extends keyof Query ? Deps : keyof Query)[] | undefined;
}

/** The options that say what happens on the way to a route. */
export interface LoadOptions<T extends RouteTypes, Data> {
  /** Runs before anything below it. It passes by returning nothing, and refuses by throwing. */
  guard?(props: RouteProps<T>, args: LoaderArgs): void | Promise<void>;
  /**
   * Fetches the page's data. Write it before `title`, `meta` and `renderComponent`, so that its
   * type is known there.
   */
  loader?(
    props: LoaderProps<T>,
    args: LoaderArgs,
  ): Data | WriteTheLoaderBeforeTitleAndRenderComponent;
  /** Keeps the loader's results between visits. Make it with `createCache`. */
  cache?: LoaderCache | undefined;
  /** Opens this level over the page that is shown. Make it with `createModal`. */
  modal?: Modal | undefined;
  /** Hides this level when it is left, for Back to show again. Make it with `createKeepAlive`. */
  keepAlive?: KeepAlive | undefined;
  /**
   * GET requests that the Vite plugin starts from the HTML, for the loader to find under way. The
   * function is copied there, so it may use nothing from outside itself but `import.meta.env`.
   *
   * @example earlyFetch: (params) => [`/api/items/${params.id}`],
   */
  earlyFetch?(params: ParamTexts<T["params"]>, search: URLSearchParams): readonly string[];
  /** The document's title. The innermost wins. */
  title?: string | ((props: RouteProps<T> & { loaderData: Awaited<Data> }) => string | undefined);
  /** The app's own data for this level, as `router.matches` gives it. */
  meta?:
    | RegisteredMeta
    | ((props: RouteProps<T> & { loaderData: Awaited<Data> }) => RegisteredMeta);
  /** `false` is the default for every navigation across which this level stays mounted. */
  scroll?: false | undefined;
  /** `false` is the default for every navigation across which this level stays mounted. */
  focus?: false | undefined;
  /** `false` keeps the page mounted when only its path params change. */
  remount?: boolean;
  /** Shown in place of the page when entering it is slow. */
  renderPending?(): ComponentChildren;
  /** Shown in place of the page, with the status 404, when its own guard or loader throws `notFound()`. */
  renderMissing?(): ComponentChildren;
  /** Shown in place of the page, or of one inside this layout, when it fails. */
  renderError?(props: ErrorViewProps): ComponentChildren;
}

export interface SyncOptions<T extends RouteTypes, Data, Extra> extends LoadOptions<T, Data> {
  /**
   * The page, as a component. Its result is typed `void` because checking it would make `routes`
   * circular as soon as a page's output depends on one of their hooks.
   */
  renderComponent: (props: RouteProps<T> & Extra & { loaderData: Awaited<Data> }) => void;
}

export interface AsyncOptions<T extends RouteTypes, Data, Extra> extends LoadOptions<T, Data> {
  /**
   * Imports the page and gives its element. It starts beside the loaders, so the page reads
   * `useLoaderData()`.
   */
  renderComponent: (props: RouteProps<T> & Extra) => PromiseLike<ComponentChildren>;
}

export interface LayoutOptions {
  /** Shown inside this layout for `notFound()` from within it, and for paths below it with no route. */
  renderNotFound?(): ComponentChildren;
}
