import type { Site } from "../../base/match/match.js";
import type { RegisteredMeta } from "../../base/match/register.js";
import { urlOfLevel } from "../../base/match/write-address.js";
import { attempt } from "../../base/url/values.js";
import type { Page } from "../load/page.js";

/** A layout or route that is shown. */
export interface RouteMatch {
  /** The object that the app made. */
  readonly route: { readonly pattern: string };
  /** The full pattern, parents included. */
  readonly pattern: string;
  /** The href of this level's own path. */
  readonly href: string;
  readonly params: Readonly<Record<string, unknown>>;
  readonly queryParams: Readonly<Record<string, unknown>>;
  readonly loaderData: unknown;
  /** This level's own, not that of the page. */
  readonly title: string | undefined;
  readonly meta: RegisteredMeta | undefined;
}

export function matchesOf(site: Site, { levels, match }: Page): RouteMatch[] {
  return levels.map(({ definition, params, queryParams, loaderData, title, meta }) => {
    const { route, pattern } = definition;
    // A rewrite that throws for a layout's path must not break every reader of the matches.
    const href =
      site.prefix + (attempt(() => urlOfLevel(site, definition, match.values)) ?? match.url);
    return { route, pattern, href, params, queryParams, loaderData, title, meta } as RouteMatch;
  });
}
