import {
  isTooLong,
  type Mount,
  type RouterLocation,
  splitUrl,
  stripBase,
} from "../url/location.js";
import type { RawParam, Tree } from "../url/matcher.js";
import { joinPath } from "../url/path.js";
import type { Segment } from "../url/pattern.js";
import { parseQuery, type Query } from "../url/query-string.js";
import type { Definition, MatchedLevel } from "./definition.js";
import { type Leaf, matchPath, type PathMatch } from "./match-path.js";
import type { RouteTable } from "./table.js";

/**
 * How the URL that a visitor sees differs from the inner URL, which is matched against routes.
 * `trailingSlash` and `rewrite` set these hooks, and only this file calls them.
 */
export interface Conversion {
  /** Replaces `matchInner`, which it calls with another URL or other trees. */
  matchOuter?: typeof matchInner | undefined;
  /** The route with the static segments that it has for these param values. */
  translateRoute?: ((route: Definition, values: RawParam[]) => Definition | undefined) | undefined;
  /** Gets `segments` and `values` too if the path was just written from them. */
  toOuter?: ((inner: string, segments?: Segment[], values?: RawParam[]) => string) | undefined;
}

/** The `rewrite` option. Make one with `translatePaths` or `createRewrite`. Its members are internal. */
export interface Rewrite {
  /** The hooks that replace those of `mount`, for a router on this origin. */
  conversionFor(mount: Site, origin: string): Conversion;
}

/** The routes of a router, and how their URLs are spelled. */
export interface Site extends Mount, Conversion {
  /** Absent until a `<Router>` gives its routes. */
  table?: RouteTable | undefined;
}

/** What a URL is matched against. Without `notFound`, only a route's own paths match. */
export interface Trees {
  tree: Tree<Leaf>;
  notFound?: Tree<Leaf> | undefined;
}

/** A URL, parsed and matched. `url` and `location` are the visitor's, and the rest is inner. */
export interface Match {
  /** Absent if no route matches. `levels` then has the layouts around the not-found view, if any. */
  route: Definition | undefined;
  levels: MatchedLevel[];
  /** The text of each path param, in order. */
  values: RawParam[];
  /** The canonical path. Two matches are the same page exactly when these are equal. */
  path: string;
  /** Path, query and hash as the history holds them, base included. */
  url: string;
  location: RouterLocation;
  /** `url` as it was matched, base included. */
  inner: string;
  search: string;
  query: Query;
  hash: string;
  /** What it was matched against, to explain why other routes lost. */
  trees: Trees | undefined;
  /** Set if the levels from `depth` down show over another page. */
  layer?: { depth: number; beneath: Match } | undefined;
}

/** Matches a visitor's URL against the site's routes. */
export function matchUrl(site: Site, url: string, state?: unknown): Match {
  return matchAgainst(site, url, site.table, state);
}

/** Matches a visitor's URL against other trees. With none, it only parses the URL. */
export function matchAgainst(site: Site, url: string, trees?: Trees, state?: unknown): Match {
  return (site.matchOuter ?? matchInner)(site, url, trees, state);
}

/** The visitor's URL for an inner one. Throws what a rewrite throws. */
export function toOuter(
  site: Site,
  inner: string,
  segments?: Segment[],
  values?: RawParam[],
): string {
  return site.toOuter?.(inner, segments, values) ?? inner;
}

/** The route whose segments spell the inner path for these param values. */
export function translate(site: Site, route: Definition, values: RawParam[]): Definition {
  return site.translateRoute?.(route, values) ?? route;
}

/** The visitor's URL for a match with another search string. */
export function withSearch(site: Site, { inner, hash }: Match, search: string): string {
  return toOuter(site, splitUrl(inner)[0] + search + hash);
}

export function matchInner(site: Mount, url: string, trees?: Trees, state?: unknown): Match {
  const [fullPath, search, hash] = splitUrl(url);
  const pathname = stripBase(site.base, fullPath);
  const fits = !isTooLong(url);
  const found = trees && pathname && fits ? findPage(trees, pathname) : undefined;
  const last = found?.levels.at(-1)?.definition;
  return {
    url,
    location: { href: site.prefix + url, pathname: pathname ?? fullPath, search, hash, state },
    inner: url,
    search,
    query: parseQuery(fits ? search : ""),
    hash,
    trees,
    route: last?.kind === "layout" ? undefined : last,
    levels: found?.levels ?? [],
    values: found?.reading.values ?? [],
    // Outside the base the path has no leading slash, so that it equals none inside.
    path: found
      ? joinPath(found.end.route.segments, found.reading.values)
      : (pathname ?? fullPath.slice(1)),
  };
}

function findPage({ tree, notFound }: Trees, pathname: string): PathMatch | undefined {
  const found = matchPath(tree, pathname);
  if (found || !notFound) return found;
  // Static hosts also serve a folder's page as `index.html`.
  const folder = pathname.replace(/\/index\.html$/i, "/");
  return (folder !== pathname && matchPath(tree, folder)) || matchPath(notFound, pathname);
}
