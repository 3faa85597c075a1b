import type { Definition } from "../../base/match/definition.js";
import { matchAgainst, type Site } from "../../base/match/match.js";
import { readQuery } from "../../base/match/read-address.js";
import type { Args } from "../../base/match/write-address.js";
import { decodeLeniently, type Query, spellingOf } from "../../base/url/query-string.js";
import { attempt, equal, ownValue, type Values } from "../../base/url/values.js";
import type { Relation } from "../../core/navigate/active-paths.js";
import type { Screen } from "../../core/navigate/screen.js";

/**
 * Returns a function that says whether a link is active on a screen. The caller subscribes to the link's path,
 * and to the query and hash only while that path is the current one.
 */
export function relationReader(
  site: Site,
  definition: Definition,
  args: Args,
  url: string,
): (screen: Screen) => Relation {
  const { path: pathname, query } = matchAgainst(site, url);
  const path = pathname.replace(/(.)\/$/, "$1");
  const keys = Object.keys(args.queryParams ?? {});
  const withDefaults = (query: Query) => attempt(() => readQuery(definition.chain, query));
  let values: Values | undefined;

  return (screen) => {
    const relation = screen.activePaths.watch(path);
    if (relation !== "same" || (!keys.length && args.urlHash === undefined)) return relation;

    const { match, queryParams = withDefaults(match.query) } = screen.page.value;
    const agrees = (key: string): boolean => {
      if (spellingOf(query, key) === spellingOf(match.query, key)) return true;
      values ??= withDefaults(query) ?? args.queryParams;
      return !!queryParams && equal(ownValue(values as Values, key), ownValue(queryParams, key));
    };
    const hashAgrees =
      args.urlHash === undefined || args.urlHash === decodeLeniently(match.hash.slice(1));
    return hashAgrees && keys.every(agrees) ? relation : undefined;
  };
}
