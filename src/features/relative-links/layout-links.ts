// What `relativeTo(layout)` gives: links to the page shown, with other params for the layout.
import { untracked } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { fault, IS_FULL_BUILD } from "../../base/build.js";
import { hasWindow } from "../../base/history/has-window.js";
import type { Definition } from "../../base/match/definition.js";
import type { Match } from "../../base/match/match.js";
import type { MatchedLevel } from "../../base/match/match-path.js";
import { resolve } from "../../base/match/resolve.js";
import { idOf } from "../../base/match/table.js";
import { type Args, INHERITED, writeAddress } from "../../base/match/write-address.js";
import { forwardRef } from "../../base/preact/forward-ref.js";
import { select } from "../../core/load/props.js";
import { currentMatch, followLink } from "../../core/navigate/actions.js";
import type { NavigateOptions } from "../../core/navigate/navigation.js";
import type { RouterCore } from "../../core/router/core.js";
import { routerOf } from "../../core/router/current.js";
import { rendering } from "../../core/router/server-mount.js";
import { useLink } from "../../view/link/link.js";
import type { LinkAttributes } from "../../view/route/route-types.js";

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

export function createLayoutLinks(layout: Definition): object {
  /** The path of the page shown with the params given, or nothing where the layout is not shown. */
  function pathIn({ site, screen }: RouterCore, given: Args): string | undefined {
    const { levels, match } = screen.page.value;
    const id = idOf(site.table, layout);
    if (!levels.some((level) => level.id === id)) return undefined;

    const { definition } = match.levels.at(-1) as MatchedLevel;
    const { names } = definition;
    // Only the layout's: an attribute may have the name of one of the page's own params.
    const changed = Object.entries(given).filter(([name]) => resolve(layout).names.includes(name));
    const inherited = Object.fromEntries(names.map((name, index) => [name, match.values[index]]));
    const args = { ...Object.fromEntries(changed), [INHERITED]: inherited };
    const path = writeAddress(definition, args, site);
    // On a layout's not-found page, what no route took.
    const rest = (match.values[names.length] ?? []) as string[];
    if (!rest.length) return path;
    const end = match.location.pathname.endsWith("/") ? "/" : "";
    return [path.replace(/\/$/, ""), ...rest.map(encodeURIComponent)].join("/") + end;
  }

  function shownPath(router: RouterCore | undefined, given: Args): string {
    const path = router && pathIn(router, given);
    if (path) return path;
    throw fault(
      `"${resolve(layout).pattern}" is not shown, so there is no page to change its params on.`,
      IS_FULL_BUILD && "Check useMatch() first, or name a route: relativeTo(layout, route).",
    );
  }

  const Link = (props: Args) =>
    useLink(resolve(layout), props, (router, from) => {
      const path = router && pathIn(router, props);
      return path && from ? path + queryAndHash(from) : "";
    });

  return {
    Link: forwardRef(Link),
    href(params: Args = {}): string {
      const router = hasWindow() ? routerOf(layout) : rendering.router;
      return select(() => {
        const path = shownPath(router, params);
        const { site, navigator } = router as RouterCore;
        return site.prefix + path + queryAndHash(currentMatch(navigator));
      });
    },
    routeTo(params: Args = {}, options?: NavigateOptions): Promise<boolean> {
      const router = routerOf(layout);
      const path = untracked(() => shownPath(router, params));
      return followLink(router.navigator, (from) => path + queryAndHash(from), undefined, options);
    },
  };
}

function queryAndHash({ location }: Match): string {
  return location.search + location.hash;
}
