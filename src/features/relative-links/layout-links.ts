// What `relativeTo(layout)` gives: links to the page shown, with other params for the layout.
import { untracked } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { fault, IS_FULL_BUILD } from "../../base/build.js";
import { hasWindow } from "../../base/history/has-window.js";
import type { Definition, MatchedLevel } from "../../base/match/definition.js";
import { type Match, type Site, toOuter } from "../../base/match/match.js";
import { resolve } from "../../base/match/resolve.js";
import { type Args, INHERITED, writeAddress } from "../../base/match/write-address.js";
import { forwardRef } from "../../base/preact/forward-ref.js";
import { select } from "../../core/load/props.js";
import { currentMatch, followLink } from "../../core/navigate/actions.js";
import type { NavigateOptions } from "../../core/navigate/navigation.js";
import { routerOf } from "../../core/router/current.js";
import { rendering } from "../../core/router/server-mount.js";
import type { RouterCore } from "../../core/session/routers.js";
import { useLink } from "../../view/link/link.js";
import type { OutletScope } from "../../view/outlet/context.js";
import type { LinkAttributes } from "../../view/route/route-types.js";
import { matchWith, renderingScope } from "./own-page.js";

/** The ways to reach the page that is shown, with some of a layout's path params changed. */
export interface LayoutLinks<Params> {
  /** A real `<a href>`. It has no `href` where the layout is not shown. */
  Link(
    props: Partial<Params> & Omit<LinkAttributes, keyof Params | "keepQueryParams">,
  ): ComponentChildren;
  /** The string that the Link would hold. Throws where the layout is not shown. */
  href(params?: Partial<Params>): string;
  /** Navigates. Throws where the layout is not shown. */
  routeTo(
    params?: Partial<Params>,
    options?: Omit<NavigateOptions, "keepQueryParams">,
  ): Promise<boolean>;
}

/** Writes a URL with the query and hash of `from`. */
type Builder = (from: Match) => string;

export function createLayoutLinks(layout: Definition): object {
  /** Returns a builder of the shown page's URL with the params given, if the layout is shown. */
  function builderIn(router: RouterCore, given: Args, scope?: OutletScope): Builder | undefined {
    const { site, screen } = router;
    const match = matchWith(layout, router, scope);
    if (!match) return undefined;
    const isCurrent = match === screen.page.value.match;

    const { definition } = match.levels.at(-1) as MatchedLevel;
    const { names } = definition;
    // Only the layout's params: an attribute may have the name of one of the page's own.
    const changed = Object.entries(given).filter(([name]) => resolve(layout).names.includes(name));
    const inherited = Object.fromEntries(names.map((name, index) => [name, match.values[index]]));
    const args = { ...Object.fromEntries(changed), [INHERITED]: inherited };
    // On a layout's not-found page, the segments that no route matched.
    const rest = ((match.values[names.length] ?? []) as string[]).map(encodeURIComponent);
    const end = match.location.pathname.endsWith("/") ? "/" : "";

    return (from) => {
      const { search, hash } = isCurrent ? from : match;
      const finish: Site["toOuter"] = (path, segments, values) =>
        rest.length
          ? toOuter(site, [path.replace(/\/$/, ""), ...rest].join("/") + end + search + hash)
          : toOuter(site, path + search + hash, segments, values);
      return writeAddress(definition, args, { ...site, toOuter: finish });
    };
  }

  function requireBuilder(
    router: RouterCore | undefined,
    given: Args,
    scope?: OutletScope,
  ): Builder {
    const build = router && builderIn(router, given, scope);
    if (build) return build;
    throw fault(
      `"${resolve(layout).pattern}" is not shown, so there is no page to change its params on.`,
      IS_FULL_BUILD && "Check useMatch() first, or name a route: relativeTo(layout, route).",
    );
  }

  function Link(props: Args): ComponentChildren {
    const scope = renderingScope();
    return useLink(
      resolve(layout),
      props,
      (router, from) => (router && from && builderIn(router, props, scope)?.(from)) ?? "",
    );
  }

  return {
    Link: forwardRef(Link),
    href(params: Args = {}): string {
      const router = hasWindow() ? routerOf(layout) : rendering.router;
      const scope = renderingScope();
      return select(() => {
        const build = requireBuilder(router, params, scope);
        const { site, navigator } = router as RouterCore;
        return site.prefix + build(currentMatch(navigator));
      });
    },
    routeTo(params: Args = {}, options?: NavigateOptions): Promise<boolean> {
      const router = routerOf(layout);
      const build = untracked(() => requireBuilder(router, params));
      return followLink(router.navigator, build, undefined, options);
    },
  };
}
