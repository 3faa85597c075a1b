import type { Definition } from "../match/definition.js";
import { readQuery } from "../match/read-address.js";
import type { Args } from "../match/write-address.js";
import type { Relation } from "../router/active-paths.js";
import type { RouterState } from "../router/state.js";
import { splitUrl } from "../url/location.js";
import { decodeLeniently, parseQuery, type Query, spellingOf } from "../url/query-string.js";
import { equal, ownValue, type Values } from "../url/values.js";

/**
 * Returns a reader of how the page stands to a link. It subscribes to the link's own path, and to
 * the rest of the address only while that path is the current one.
 */
export function relationReader(
  router: RouterState,
  definition: Definition,
  args: Args,
  url: string,
): () => Relation {
  const [pathname, search] = splitUrl(url);
  const keys = Object.keys(args.queryParams ?? {});
  let query: Query | undefined;
  let values: Values | undefined;

  return () => {
    const relation = router.activePaths.watch(pathname.slice(router.base.length));
    if (relation !== "same" || (!keys.length && args.urlHash === undefined)) return relation;

    const { target, queryParams = withDefaults(definition, target.query) } = router.page.value;
    const agrees = (key: string): boolean => {
      query ??= parseQuery(search);
      if (spellingOf(query, key) === spellingOf(target.query, key)) return true;
      values ??= withDefaults(definition, query) ?? args.queryParams;
      return !!queryParams && equal(ownValue(values as Values, key), ownValue(queryParams, key));
    };
    const hashAgrees =
      args.urlHash === undefined || args.urlHash === decodeLeniently(target.location.hash.slice(1));
    return hashAgrees && keys.every(agrees) ? relation : undefined;
  };
}

function withDefaults(definition: Definition, query: Query): Values | undefined {
  try {
    return readQuery(definition.chain, query);
  } catch {
    return undefined;
  }
}
