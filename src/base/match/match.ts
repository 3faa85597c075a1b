import {
  MAX_URL_LENGTH,
  type Mount,
  type RouterLocation,
  splitUrl,
  stripBase,
} from "../url/location.js";
import type { RawParam } from "../url/matcher.js";
import { joinPath } from "../url/path.js";
import { parseQuery, type Query } from "../url/query-string.js";
import type { Definition } from "./definition.js";
import { type MatchedLevel, matchPath, type PathMatch } from "./match-path.js";
import type { RouteTable } from "./table.js";

/** The routes of a router, and where they stand in an href. */
export interface Site extends Mount {
  /** Absent until a `<Router>` gives its routes. */
  table: RouteTable | undefined;
}

/** An address, read and matched. */
export interface Match {
  /** Absent if it is not found. `levels` then has the layouts that say so, if any. */
  route: Definition | undefined;
  levels: MatchedLevel[];
  /** The text of each path param, in order. */
  values: RawParam[];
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
    route: found?.end.route.kind === "route" ? found.end.route : undefined,
    levels: found?.levels ?? [],
    values: found?.reading.values ?? [],
    // Outside the base the path has no leading slash, so that it equals none inside.
    path: found
      ? joinPath(found.end.route.segments, found.reading.values)
      : (pathname ?? fullPath.slice(1)),
  };
}

function matchDocument({ tree, notFound }: RouteTable, pathname: string): PathMatch | undefined {
  // Hosts serve a folder's page under the name of its file too.
  const matchFolder = (folder: string): PathMatch | undefined =>
    folder === pathname ? undefined : matchPath(tree, folder);
  return (
    matchPath(tree, pathname) ??
    matchFolder(pathname.replace(/\/index\.html$/i, "/")) ??
    matchPath(notFound, pathname)
  );
}
