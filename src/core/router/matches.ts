import type { Site } from "../../base/match/match.js";
import type { RegisteredMeta } from "../../base/match/register.js";
import { joinPath } from "../../base/url/path.js";
import type { Page } from "../load/page.js";

/** A layout or route that is shown. */
export interface RouteMatch {
  /** The object that the app made. */
  readonly route: { readonly pattern: string };
  /** The full pattern, parents included. */
  readonly pattern: string;
  /** What a link to this level's own path holds. */
  readonly href: string;
  readonly params: Readonly<Record<string, unknown>>;
  readonly queryParams: Readonly<Record<string, unknown>>;
  readonly loaderData: unknown;
  /** This level's own. */
  readonly title: string | undefined;
  readonly meta: RegisteredMeta | undefined;
}

export function matchesOf(
  { prefix, base, finishPath }: Site,
  { levels, match }: Page,
): RouteMatch[] {
  return levels.map(({ definition, params, queryParams, loaderData, title, meta }) => {
    const { route, pattern, segments } = definition;
    const path = joinPath(segments, match.values);
    const href = prefix + base + (finishPath?.(path, segments, match.values) ?? path);
    return { route, pattern, href, params, queryParams, loaderData, title, meta } as RouteMatch;
  });
}
