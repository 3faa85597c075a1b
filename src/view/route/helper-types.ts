// Types for code that is written apart from its route.
import type { ComponentChildren } from "preact";
import type { NavigateOptions } from "../../core/navigate/navigation.js";
import type { LinkAttributes, RouteProps, RouteTypes, Takes, WithArgs } from "./route-types.js";
import type { Empty, Flat } from "./validator-types.js";

type Typed = { readonly "~definition": { types: RouteTypes; data: unknown; extra: unknown } };

/** The path params of `typeof route`. */
export type ParamsOf<R extends Typed> = R["~definition"]["types"]["params"];

/** The query params of `typeof route`, as its page gets them. */
export type QueryParamsOf<R extends Typed> = R["~definition"]["types"]["query"];

/** What the loader of `typeof route` gives. */
export type LoaderDataOf<R extends Typed> = R["~definition"]["data"];

/** What the `renderComponent` of `typeof route` gets. An asynchronous one has no `loaderData`. */
export type PropsOf<R extends Typed> = Flat<
  RouteProps<R["~definition"]["types"]> &
    Pick<
      { loaderData: LoaderDataOf<R>; children: ComponentChildren },
      R["~definition"]["extra"] & ("loaderData" | "children")
    >
>;

/** What the `Link` of `typeof route` takes. */
export type LinkPropsOf<R extends { Link(props: never): unknown }> = Parameters<R["Link"]>[0];

/** With no keys to compare, TypeScript would let any key through. */
type Exactly<Args> = [keyof Args] extends [never] ? Record<string, never> : Args;

/** A route may have an optional param called `lang` or `id`, with any type, so these are left open. */
type OpenAttributes = {
  [Name in keyof LinkAttributes]: [Name, string] extends [Lowercase<Name>, LinkAttributes[Name]]
    ? // biome-ignore lint/suspicious/noExplicitAny: no other type fits both the attribute and the param.
      any
    : LinkAttributes[Name];
};

/**
 * Any route that can be linked with just `Args`.
 *
 * @example function Pagination(props: { route: RouteWith<{ queryParams: { page: number } }> }) {}
 */
export interface RouteWith<Args extends object = Empty> {
  /** For the compiler only. */
  readonly "~takes": Takes<
    Exclude<keyof Args, "queryParams" | "urlHash" | "historyState">,
    "queryParams" extends keyof Args ? keyof NonNullable<Args["queryParams"]> : never,
    Args
  >;
  readonly pattern: string;
  Link(props: Args & Omit<OpenAttributes, keyof Args>): ComponentChildren;
  href(...call: WithArgs<Exactly<Args>>): string;
  routeTo(...call: WithArgs<Exactly<Args>, [options?: NavigateOptions]>): Promise<boolean>;
}
