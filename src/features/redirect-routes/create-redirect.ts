import type { DefinitionOptions, LoadArgs } from "../../base/match/definition.js";
import { type Match, matchAgainst, type Site, withSearch } from "../../base/match/match.js";
import { readFields } from "../../base/schema/read-fields.js";
import type { Validator } from "../../base/schema/validator.js";
import { kindsOf } from "../../base/schema/zod.js";
import { NO_MOUNT } from "../../base/url/location.js";
import { ownerOf } from "../../base/url/names.js";
import { formatQuery, type Query } from "../../base/url/query-string.js";
import { attempt, type Values } from "../../base/url/values.js";
import { Redirect } from "../../core/data/thrown.js";
import { defineRoute } from "../../view/route/define.js";
import type {
  AddressOptions,
  InferredTypes,
  MaybeValidator,
  RootTypes,
} from "../../view/route/option-types.js";
import type { Route, RouteProps, RouteTypes } from "../../view/route/route-types.js";

interface RedirectOptions<T extends RouteTypes> {
  /**
   * Returns `route.redirect(args)`. That is typed `void`, because checking it would make `routes`
   * circular.
   */
  to(props: RouteProps<T>): void;
  /** On a server, `load()` gives 301 in place of 302. */
  permanent?: boolean | undefined;
}

/**
 * Declares an old URL. Its hash, and the query keys that neither route names, are carried over.
 *
 * @example
 * createRedirect({ routePattern: "/hikes/[id]", to: ({ id }) => routes.trail.redirect({ id }) });
 */
export function createRedirect<
  Pattern extends string,
  Parent extends RouteTypes = RootTypes,
  Params extends MaybeValidator = undefined,
  Query extends MaybeValidator = undefined,
  Hash extends MaybeValidator = undefined,
  State extends MaybeValidator = undefined,
>(
  options: AddressOptions<Pattern, Parent, Params, Query, Hash, State> &
    RedirectOptions<NoInfer<InferredTypes<Pattern, Parent, Params, Query, Hash, State>>>,
): Route<InferredTypes<Pattern, Parent, Params, Query, Hash, State>, undefined> {
  const { to, permanent, ...address } = options;

  function guard(props: Values, { location }: LoadArgs): never {
    const target: unknown = to(props as never);
    if (target instanceof Error) throw target;
    if (!(target instanceof Redirect)) {
      throw new Error(`The to() of "${options.routePattern}" must return route.redirect(args).`);
    }
    const given = Object.keys(target.args?.queryParams ?? {});
    const carry = (site: Site, url: string, old: Match): string =>
      carryOver(site, url, old, given, props.queryParams as Values, options.searchParamsValidator);
    const { write } = target;
    throw new Redirect(
      carry(NO_MOUNT, target.href, matchAgainst(NO_MOUNT, `/${location.search}${location.hash}`)),
      {
        ...target,
        write: write && ((site, from) => carry(site, write(site, from), from)),
        permanent: permanent ?? target.permanent,
      },
    );
  }
  return defineRoute(
    { ...address, guard, renderComponent() {} } as DefinitionOptions,
    false,
  ) as never;
}

/** Adds the old URL's hash to `url`, and the query keys that neither route names. */
function carryOver(
  site: Site,
  url: string,
  { query: oldQuery, location }: Match,
  given: string[],
  oldValues: Values,
  validator?: Validator,
): string {
  const target = matchAgainst(site, url);
  const { query } = target;
  const named = new Set([
    ...given,
    ...query.keys(),
    ...(validator ? declaredKeys(validator, oldQuery) : []),
  ]);
  // `k[0]` goes with `k`. So does `k.a` if it was read as a part, and not `page.size` beside `page`.
  const isTaken = (name: string): unknown =>
    named.has(name) ||
    ownerOf(
      name,
      (key) => named.has(key) && (name[key.length] === "[" || typeof oldValues[key] === "object"),
    );
  const others = [...oldQuery].filter(([name]) => !isTaken(name));
  return (
    withSearch(site, target, formatQuery([...query, ...others])) +
    (target.hash ? "" : location.hash)
  );
}

/** The keys that a validator declares. If it cannot be inspected, the keys of its output. */
function declaredKeys(validator: Validator, query: Query): string[] {
  const kinds = kindsOf(validator);
  if (kinds.length) return kinds.flatMap((kind) => Object.keys(kind.shape ?? {}));
  const { props } = validator as { props?: { key: string }[] };
  // arktype lets every key through, and lists those that it declares.
  const listed = attempt(() => props?.map((prop) => prop.key));
  return listed ?? Object.keys(readFields(validator, query).value ?? {});
}
