import type { ReadonlySignal, Signal } from "@preact/signals";
import type { ComponentChildren, JSX, Ref } from "preact";
import type { Register } from "../../base/match/register.js";
import type { Redirect, RedirectOptions } from "../../core/data/thrown.js";
import type { NavigateOptions } from "../../core/navigate/navigation.js";
import type { LinkOptions } from "../link/link.js";
import type { QuerySignalOptions } from "../query/query-signal.js";
import type { Empty, Flat } from "./validator-types.js";

/** What the compiler knows of a route or layout: what its page gets, and what its links take. */
export interface RouteTypes {
  params: unknown;
  query: unknown;
  deps: unknown;
  hash: unknown;
  state: unknown;
  linkParams: unknown;
  linkQuery: unknown;
  linkHash: unknown;
  linkState: unknown;
}

/** Lets `Route` and `Layout` with no arguments stand for any of them. */
// biome-ignore lint/suspicious/noExplicitAny: links take these types and pages give them, so no other fits both.
type AnyTypes = any;

/** What guards and pages get. */
export type RouteProps<T extends RouteTypes> = T["params"] & {
  queryParams: T["query"];
  urlHash: T["hash"];
  historyState: T["state"];
};

/** The query params that a loader gets. */
export type LoaderQuery<T extends RouteTypes> = string extends T["deps"]
  ? T["query"]
  : Flat<Pick<T["query"], T["deps"] & keyof T["query"]>>;

/** What a loader gets. */
export type LoaderProps<T extends RouteTypes> = string extends T["deps"]
  ? RouteProps<T>
  : T["params"] & { queryParams: LoaderQuery<T>; urlHash: T["hash"]; historyState: T["state"] };

/** With no keys to compare, TypeScript would let any key through. */
type Closed<Query> = [keyof Query] extends [never] ? NoQueryParams : Query;

/** It has a name, so that errors about other args do not print its text. */
type NoQueryParams = { [key: string]: "This route has no searchParamsValidator, or an empty one" };

type QueryArg<Query> = Register extends { strictQueryParams: true }
  ? Empty extends Query
    ? { queryParams?: Closed<Query> | undefined }
    : { queryParams: Query }
  : { queryParams?: Closed<Query> | undefined };

/** What `href`, `routeTo`, `redirect` and `preload` take. */
export type RouteArgs<T extends RouteTypes> = Flat<
  T["linkParams"] &
    QueryArg<T["linkQuery"]> & {
      urlHash?: T["linkHash"] | undefined;
      historyState?: T["linkState"] | undefined;
    }
>;

/** `args` may be left out when nothing in it is required. */
export type WithArgs<Args, Rest extends unknown[] = []> = Empty extends Args
  ? [args?: Args, ...Rest]
  : [args: Args, ...Rest];

// Preact 11's anchor attributes are a union on `href` and `role`. We keep the side that has an
// href.
type Anchor = Exclude<JSX.IntrinsicElements["a"], { href?: never }>;

/** What a Link takes besides its route's args. */
export interface LinkAttributes
  extends Omit<Anchor, "href" | "ref" | keyof LinkOptions>,
    LinkOptions {
  ref?: Ref<HTMLAnchorElement> | undefined;
}

/** Few names clash, so the compiler omits each once for all routes. */
type AttributesWithout<Names extends PropertyKey> = [Names] extends [never]
  ? LinkAttributes
  : Omit<LinkAttributes, Names>;

/** The props of a route's `Link`. */
export type LinkProps<T extends RouteTypes> = RouteArgs<T> &
  AttributesWithout<Extract<keyof T["linkParams"], keyof LinkAttributes>>;

type QueryPatch<Query> = Closed<{ [Key in keyof Query]?: Query[Key] | undefined }>;

/** A field whose transform changes its type cannot be written back without a codec. */
type QuerySignalOf<Value, Written> = [Value] extends [Written | undefined]
  ? Signal<Value>
  : ReadonlySignal<Value>;

/** The props that a `renderComponent` may get besides those of its address. */
type ExtraProp = "loaderData" | "children";

/** What routes and layouts both have. */
export interface RouteMembers<T extends RouteTypes, Data, Extra> {
  /** For the router and the compiler only. */
  readonly "~definition": { types: T; data: Data; extra: Extra; loaderQuery: LoaderQuery<T> };
  /** The full pattern, parents included. */
  readonly pattern: string;
  /**
   * Merges into the query of this route's page; `undefined` removes a key. Replaces the history
   * entry unless `replace` is `false`. Resolves `false` if the result is invalid or the page is not
   * shown.
   */
  setQueryParams(
    patch: QueryPatch<T["linkQuery"]> | ((current: T["query"]) => QueryPatch<T["linkQuery"]>),
    options?: NavigateOptions,
  ): Promise<boolean>;
  /** The path params. Throws where the route is not shown. */
  useParams(): T["params"];
  /** The validated query. Throws where the route is not shown. */
  useQueryParams(): T["query"];
  /** What the loader gave. Throws where the route is not shown. */
  useLoaderData(): Data;
  /** The route's props while it is shown, else `undefined`. Works anywhere. */
  useMatch(): RouteProps<T> | undefined;
  /**
   * One query param as a signal. It holds what was written at once, and the address follows when
   * valid.
   *
   * @example
   * const q = routes.search.useQuerySignal("q");
   * return <input value={q} onInput={(event) => (q.value = event.currentTarget.value)} />;
   */
  useQuerySignal<Key extends keyof T["query"] & string>(
    key: Key,
    options?: QuerySignalOptions<keyof T["query"] & string>,
  ): QuerySignalOf<T["query"][Key], T["linkQuery"][Key & keyof T["linkQuery"]]>;
}

/** A shell around other routes, which name it as their `parent`. */
export interface Layout<T extends RouteTypes = AnyTypes, Data = unknown, Extra = ExtraProp>
  extends RouteMembers<T, Data, Extra> {
  /** For the compiler only: a route cannot be a parent. */
  readonly "~layout": T;
}

/** What a link may be given. As function types, these compare strictly, which methods do not. */
export interface Takes<Param, QueryKey, Args> {
  param: (name: Param) => void;
  queryKey: (key: QueryKey) => void;
  args: (args: Args) => void;
}

/** The typed ways to reach a page. */
export interface RouteLinks<in out T extends RouteTypes> {
  /** For the compiler only. */
  readonly "~takes": Takes<keyof T["linkParams"], keyof T["linkQuery"], RouteArgs<T>>;
  /** The full pattern, parents included. */
  readonly pattern: string;
  /** A real `<a href>` to this route. */
  Link(props: LinkProps<T>): ComponentChildren;
  /** Navigates. Resolves `true` once shown, and `false` if superseded, cancelled or refused. */
  routeTo(...call: WithArgs<RouteArgs<T>, [options?: NavigateOptions]>): Promise<boolean>;
  /** The string that a Link would hold, base included. */
  href(...call: WithArgs<RouteArgs<T>>): string;
  /** A value to throw from a guard, a loader or an action. */
  redirect(...call: WithArgs<RouteArgs<T>, [options?: RedirectOptions]>): Redirect;
}

/** A page, and the typed ways to reach it. */
// `in out` spares the compiler from working the variance out, which a Link's props make too
// complex.
export interface Route<in out T extends RouteTypes = AnyTypes, Data = unknown, Extra = ExtraProp>
  extends RouteMembers<T, Data, Extra>,
    RouteLinks<T> {
  /** Runs the guards, loaders and imports now, for the next navigation to use. */
  preload(...call: WithArgs<RouteArgs<T>>): Promise<void>;
  /**
   * Reads an href as this route's page would. `undefined` if the path does not fit; throws
   * `QueryParamsError`.
   */
  parse(
    href: string,
  ): Flat<T["params"] & { queryParams: T["query"]; urlHash: T["hash"] }> | undefined;
}
