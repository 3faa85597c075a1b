import { untracked } from "@preact/signals";
import { useContext } from "preact/hooks";
import { fault, IS_FULL_BUILD } from "../../base/build.js";
import { hasWindow } from "../../base/history/has-window.js";
import { DEFINITION, type Definition } from "../../base/match/definition.js";
import type { Match, Site } from "../../base/match/match.js";
import { resolve } from "../../base/match/resolve.js";
import { idOf } from "../../base/match/table.js";
import { type Args, INHERITED, writeAddress } from "../../base/match/write-address.js";
import { forwardRef } from "../../base/preact/forward-ref.js";
import type { Values } from "../../base/url/values.js";
import { Redirect, type RedirectOptions } from "../../core/data/thrown.js";
import { select } from "../../core/load/props.js";
import type { NavigateOptions } from "../../core/navigate/navigation.js";
import { RouterContext, routerOf } from "../../core/router/current.js";
import { rendering } from "../../core/router/server-mount.js";
import type { RouterCore } from "../../core/session/routers.js";
import { useLink } from "../../view/link/link.js";
import type { OutletScope } from "../../view/outlet/context.js";
import type { RouteLinks, RouteTypes } from "../../view/route/route-types.js";
import { createLayoutLinks, type LayoutLinks } from "./layout-links.js";
import { followPages, matchWith, renderingScope } from "./own-page.js";

/** A route's types, with the path params of a layout made optional in its links. */
export interface RelativeTypes<T extends RouteTypes, Inherited extends PropertyKey>
  extends RouteTypes {
  linkParams: Omit<T["linkParams"], Inherited> &
    Partial<Pick<T["linkParams"], Inherited & keyof T["linkParams"]>>;
  linkQuery: T["linkQuery"];
  linkHash: T["linkHash"];
  linkState: T["linkState"];
}

interface UntypedRoute {
  [DEFINITION]: Definition;
  href(args: Args): string;
  routeTo(args: Args, options?: NavigateOptions): Promise<boolean>;
}

const made = /* @__PURE__ */ new WeakMap<object, WeakMap<object, object>>();

/**
 * Links to the page shown, with some of a layout's path params changed. Its query and hash are kept.
 *
 * @example
 * const inLanguage = relativeTo(localised);
 * <inLanguage.Link lang="de">Deutsch</inLanguage.Link>;
 */
export function relativeTo<L extends RouteTypes>(layout: {
  readonly "~layout": L;
}): LayoutLinks<L["linkParams"]>;
/**
 * The links of a route, with the path params of a layout taken from the page shown.
 *
 * @example
 * const guide = relativeTo(localised, routes.guide);
 * <guide.Link topic="gear" />; // keeps the language
 */
export function relativeTo<L extends RouteTypes, T extends RouteTypes>(
  layout: { readonly "~layout": L },
  route: { readonly "~definition": { types: T }; routeTo: unknown },
): RouteLinks<RelativeTypes<T, keyof L["linkParams"]>>;
export function relativeTo(layout: object, ...rest: object[]): object {
  const from = (layout as UntypedRoute | undefined)?.[DEFINITION];
  // An `undefined` route most likely comes from a circular import.
  const to = rest[0] as UntypedRoute | undefined;
  if (from?.kind !== "layout" || (rest.length && to?.[DEFINITION]?.kind !== "route")) {
    throw fault(
      "relativeTo takes a layout and a route.",
      IS_FULL_BUILD && "In files that import each other, call it inside a function.",
    );
  }
  followPages();
  const known = made.get(layout) ?? new WeakMap();
  const key = to ?? layout;
  if (!known.has(key)) {
    made.set(layout, known.set(key, to ? createLinks(from, to) : createLayoutLinks(from)));
  }
  return known.get(key) as object;
}

function createLinks(layout: Definition, route: UntypedRoute): object {
  const definition = route[DEFINITION];

  /** The layout's params as the path spells them, before any default or transform. */
  function paramsIn(site: Site, { levels, values }: Match): Values {
    const id = idOf(site.table, layout);
    if (!levels.some((level) => level.id === id)) return {};
    return Object.fromEntries(resolve(layout).names.map((name, index) => [name, values[index]]));
  }

  /** The params as JSON, so that subscribers are notified only when they change. */
  function shownIn(router: RouterCore, scope: OutletScope | undefined): string {
    const match = matchWith(layout, router, scope);
    return JSON.stringify(match ? paramsIn(router.site, match) : {});
  }

  function withShown(args: Args | undefined, provided = rendering.router): Args {
    const router = (provided || hasWindow()) && routerOf(definition, provided);
    const scope = renderingScope();
    return { ...args, [INHERITED]: router && JSON.parse(select(() => shownIn(router, scope))) };
  }

  const Link = (props: Args) =>
    useLink(resolve(definition), withShown(props, useContext(RouterContext)));
  return {
    get pattern() {
      return resolve(definition).pattern;
    },
    Link: forwardRef(Link),
    href: (args?: Args): string => route.href(withShown(args)),
    routeTo: (args?: Args, options?: NavigateOptions): Promise<boolean> =>
      route.routeTo(
        untracked(() => withShown(args)),
        options,
      ),
    redirect: (args: Args = {}, options?: RedirectOptions): Redirect =>
      new Redirect(resolve(definition).pattern, {
        ...options,
        args,
        write: (site, from) =>
          writeAddress(definition, { ...args, [INHERITED]: paramsIn(site, from) }, site),
      }),
  };
}
