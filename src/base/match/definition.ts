import type { ReadonlySignal } from "@preact/signals";
import type { Validation, Validator } from "../schema/validator.js";
import type { RouterLocation } from "../url/location.js";
import type { RawParam, Tree } from "../url/matcher.js";
import type { Segment } from "../url/pattern.js";
import type { Values } from "../url/values.js";
import type { RegisteredContext } from "./register.js";

/** What a guard or loader is told about its call. */
export interface LoadArgs {
  /** Aborted when the result is no longer wanted. */
  signal: AbortSignal;
  context: RegisteredContext;
  /** The location being loaded. */
  location: RouterLocation;
  preload: boolean;
}

/** The second argument of guards and loaders. */
export interface LoaderArgs extends LoadArgs {
  /**
   * The data that a layout above has in this same load. It never makes a second request.
   *
   * @example const user = await dataOf(root);
   */
  dataOf<Data>(layout: {
    readonly "~layout": unknown;
    readonly [DEFINITION]: { data: Data };
  }): Promise<Data>;
}

/** The props of `renderError`. */
export interface ErrorViewProps {
  /** Whatever was thrown. */
  error: unknown;
  /** Loads the page again. */
  retry(): Promise<boolean>;
}

/** Keeps the results of the loaders that name it as their `cache`. Make one with `createCache`. */
export interface LoaderCache {
  /** Drops the data, runs the loaders of the levels shown again, and resolves once they show. */
  clear(): Promise<void>;
  /** Whether a loader of this cache is running behind old data. */
  readonly refreshing: ReadonlySignal<boolean>;
}

/** Opens the levels that name it as their `modal` over the page shown. Make one with `createModal`. */
export interface Modal {
  readonly [Symbol.toStringTag]: "Modal";
}

/** Keeps the levels that name it as their `keepAlive` mounted. Make one with `createKeepAlive`. */
export interface KeepAlive {
  readonly [Symbol.toStringTag]: "KeepAlive";
}

/** The scripts and stylesheets of a lazy level. */
export interface LazyFiles {
  list(): string[];
  /** Starts their download. */
  preload(): void;
}

/** The options of a route or layout, without their types. */
export interface DefinitionOptions {
  routePattern: string;
  parent?: Defined | (() => Defined | undefined) | undefined;
  paramsValidator?: Validator | undefined;
  searchParamsValidator?: Validator | undefined;
  hashValidator?: Validator | undefined;
  stateValidator?: Validator | undefined;
  omitDefaults?: boolean | undefined;
  cache?: LoaderCache | undefined;
  modal?: Modal | undefined;
  keepAlive?: KeepAlive | undefined;
  /** Added by the Vite plugin in a browser's build. */
  lazyFiles?: LazyFiles;
  /** Added by the Vite plugin in a server's build: the modules that the level imports. */
  lazyModules?: { sources: string[]; base: string };
  remount?: boolean | undefined;
  scroll?: boolean | undefined;
  focus?: boolean | undefined;
  title?: unknown;
  meta?: unknown;
  guard?(props: Values, args: LoaderArgs): unknown;
  loaderDeps?: readonly string[] | undefined;
  loader?(props: Values, args: LoaderArgs): unknown;
  renderComponent(props: Values): unknown;
  renderPending?(): unknown;
  renderError?(props: ErrorViewProps): unknown;
  renderMissing?(): unknown;
  renderNotFound?(): unknown;
}

/** A route or layout as the router sees it. `resolve` adds the fields from `pattern` on. */
export interface Definition extends DefinitionOptions {
  kind: "route" | "layout" | "external";
  isAsync: boolean;
  /** The public route or layout object. */
  route?: object;
  /** A layout's `children`. */
  outlet?(): unknown;
  /** The full pattern, parents included, as are `segments` and `names`. */
  pattern: string;
  segments: Segment[];
  names: string[];
  /** Its layouts, outermost first, and then itself. */
  chain: Definition[];
  /** Those of `chain` that have a `paramsValidator`. */
  validating: Definition[];
  /** The pattern of each of its levels. With its order among equal ones, this is its identity. */
  patterns: string;
  /** Its id in the last table that listed it, which other tables fall back to. */
  id?: string;
  /** A tree of this pattern alone, made when first needed. */
  tree?: Tree<unknown> | undefined;
  /** On a translated copy: may refuse a match that the validators accepted, or replace its levels. */
  review?(levels: MatchedLevel[], values: RawParam[]): Validation<MatchedLevel[]> | undefined;
}

/** One level of a match: a layout, or the route itself. */
export interface MatchedLevel {
  id: string;
  definition: Definition;
  params: Values;
  /** Its query params and those of its layouts, once they have been validated. */
  validQuery?: Values;
  /** Set if its `paramsValidator` threw, which is an error and not a mismatch. */
  thrown?: { error: unknown };
}

type Defined = { [DEFINITION]?: Definition };

/** The key under which a route object holds its definition. */
export const DEFINITION = "~definition";

/** The routes of an app. Nested objects group them. */
export interface Routes {
  readonly [name: string]: { readonly [DEFINITION]: unknown } | Routes;
}
