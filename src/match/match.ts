import {
  MAX_URL_LENGTH,
  type Mount,
  type RouterLocation,
  splitUrl,
  stripBase,
} from "../url/location.js";
import { joinPath } from "../url/path.js";
import { parseQuery, type Query } from "../url/query-string.js";
import { type MatchedLevel, matchPath, type PathMatch } from "./match-path.js";
import type { RouteTable } from "./table.js";

/** The routes of a router, and where they stand in an href. */
export interface Site extends Mount {
  /** Absent until a `<Router>` gives its routes. */
  table: RouteTable | undefined;
}

/** An address, read and matched. With no `levels`, it is not found. */
export interface Match {
  levels: MatchedLevel[];
  /** The path as a link to this page spells it. */
  path: string;
  /** As the history holds it. */
  url: string;
  location: RouterLocation;
  query: Query;
}

export function matchUrl({ prefix, base, table }: Site, url: string, state?: unknown): Match {
  const [fullPath, search, hash] = splitUrl(url);
  const pathname = stripBase(base, fullPath);
  const fits = url.length <= MAX_URL_LENGTH;
  const found = table && pathname && fits ? matchDocument(table, pathname) : undefined;
  return {
    url,
    location: { href: prefix + url, pathname: pathname ?? fullPath, search, hash, state },
    query: parseQuery(fits ? search : ""),
    levels: found?.levels ?? [],
    // Outside the base the path has no leading slash, so that it equals none inside.
    path: found
      ? joinPath(found.end.route.segments, found.reading.values)
      : (pathname ?? fullPath.slice(1)),
  };
}

/** Hosts serve a folder's page under the name of its file too. */
function matchDocument({ tree }: RouteTable, pathname: string): PathMatch | undefined {
  return matchPath(tree, pathname) ?? matchPath(tree, pathname.replace(/\/index\.html$/i, "/"));
}
