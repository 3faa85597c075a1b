type Reserved =
  "queryParams" | "urlHash" | "historyState" | "loaderData" | "children" | "key" | "ref";

/** The text between each pair of brackets. */
type Brackets<Pattern> = Pattern extends `${string}[${infer Inside}]${infer Rest}`
  ? Inside | Brackets<Rest>
  : never;

type NameOf<Inside> = Inside extends `...${infer Name}`
  ? NameOf<Name>
  : Inside extends `${infer Name}?`
    ? Name
    : Inside;

export type ParamNames<Pattern> = NameOf<Brackets<Pattern>> & string;

/**
 * The type of `routePattern`: the pattern itself if it is well formed, else a message for the compile
 * error to show. A generic function uses it to pass a pattern on.
 *
 * @example
 * const page = <P extends string>(routePattern: RoutePattern<P>) =>
 *   createRoute({ routePattern, renderComponent: () => null });
 */
export type RoutePattern<Pattern extends string> = string extends Pattern
  ? Pattern
  : Pattern extends "/"
    ? Pattern
    : Pattern extends `${string}/:${infer Name}`
      ? `Write a param in brackets, as [name], and not as :${Name}`
      : Pattern extends `${string}/`
        ? "A pattern must not end with a slash"
        : Pattern extends `/${string}`
          ? [ParamNames<Pattern> & Reserved] extends [never]
            ? Pattern
            : `${ParamNames<Pattern> & Reserved} is a reserved name`
          : "A pattern must start with a slash";

/** The params that a page gets. Those in `Converted` have the type that it gives them. */
export type PageParams<Pattern, Converted> = {
  [Inside in Brackets<Pattern> as NameOf<Inside> & string]: NameOf<Inside> extends keyof Converted
    ? Converted[NameOf<Inside>]
    : Inside extends `...${string}`
      ? string[]
      : Inside extends `${string}?`
        ? string | undefined
        : string;
};

type LinkParam<Inside, Converted> =
  NameOf<Inside> extends keyof Converted
    ? Exclude<Converted[NameOf<Inside>], undefined>
    : Inside extends `...${string}`
      ? readonly string[]
      : string;

/** The params that a link takes. */
export type LinkParams<Pattern, Converted> = {
  [Inside in Exclude<Brackets<Pattern>, `${string}?`> as NameOf<Inside> & string]: LinkParam<
    Inside,
    Converted
  >;
} & {
  [Inside in Extract<Brackets<Pattern>, `${string}?`> as NameOf<Inside> & string]?:
    | LinkParam<Inside, Converted>
    | undefined;
};
