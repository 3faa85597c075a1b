// What `relativeTo(layout)` gives: links to the page shown, with other params for the layout.
import { untracked } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { fault, IS_FULL_BUILD } from "../build.js";
import { hasWindow } from "../history/has-window.js";
import { forwardRef } from "../internals/forward-ref.js";
import { select } from "../load/props.js";
import type { Definition } from "../match/definition.js";
import type { Match } from "../match/match.js";
import type { MatchedLevel } from "../match/match-path.js";
import { resolve } from "../match/resolve.js";
import { idOf } from "../match/table.js";
import { type Args, INHERITED, writeAddress } from "../match/write-address.js";
import { currentMatch, followLink } from "../navigate/actions.js";
import type { NavigateOptions } from "../navigate/navigation.js";
import type { RouterCore } from "../router/core.js";
import { routerOf } from "../router/current.js";
import { rendering } from "../router/server-mount.js";
import { useLink } from "../view/link.js";
import type { LinkAttributes } from "./route-types.js";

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
