import type { Definition } from "../../base/match/definition.js";
import { readQuery } from "../../base/match/read-address.js";
import type { Args } from "../../base/match/write-address.js";
import { splitUrl } from "../../base/url/location.js";
import {
  decodeLeniently,
  parseQuery,
  type Query,
  spellingOf,
} from "../../base/url/query-string.js";
import { attempt, equal, ownValue, type Values } from "../../base/url/values.js";
import type { Relation } from "../../core/navigate/active-paths.js";
import type { RouterCore } from "../../core/router/core.js";

/**
 * Returns a reader of how the page stands to a link. It subscribes to the link's own path, and to
 * the rest of the address only while that path is the current one.
 */
export function relationReader(
  { site, screen }: RouterCore,
  definition: Definition,
  args: Args,
  url: string,
): () => Relation {
  const [pathname, search] = splitUrl(url);
  const path = pathname.slice(site.base.length).replace(/(.)\/$/, "$1");
  const keys = Object.keys(args.queryParams ?? {});
  const withDefaults = (query: Query) => attempt(() => readQuery(definition.chain, query));
  let query: Query | undefined;
  let values: Values | undefined;

  return () => {
    const relation = screen.activePaths.watch(path);
    if (relation !== "same" || (!keys.length && args.urlHash === undefined)) return relation;

    const { match, queryParams = withDefaults(match.query) } = screen.page.value;
    const agrees = (key: string): boolean => {
      query ??= parseQuery(search);
      if (spellingOf(query, key) === spellingOf(match.query, key)) return true;
      values ??= withDefaults(query) ?? args.queryParams;
      return !!queryParams && equal(ownValue(values as Values, key), ownValue(queryParams, key));
    };
    const hashAgrees =
      args.urlHash === undefined || args.urlHash === decodeLeniently(match.location.hash.slice(1));
    return hashAgrees && keys.every(agrees) ? relation : undefined;
  };
}
