import { readFields } from "../schema/read-fields.js";
import { validOrAbsent } from "../schema/validator.js";
import { localPart, NO_ORIGIN, parseUrl } from "../url/location.js";
import { decodeLeniently, type Query } from "../url/query-string.js";
import type { Values } from "../url/values.js";
import type { Definition } from "./definition.js";
import { type Match, matchAgainst, type Site } from "./match.js";
import { extend, paramsOf, treeOf } from "./match-path.js";
import { QueryParamsError } from "./query-params-error.js";
import { resolve } from "./resolve.js";

/** One level's query params added to its parents'. Throws `QueryParamsError`. */
function readOwnQuery(inherited: Values, definition: Definition, query: Query): Values {
  if (!definition.searchParamsValidator) return inherited;
  const { value, issues } = readFields(definition.searchParamsValidator, query);
  if (issues) throw new QueryParamsError(issues);
  return extend(inherited, value, query);
}

export function readQuery(chain: Definition[], query: Query): Values {
  return chain.reduce((inherited, definition) => readOwnQuery(inherited, definition, query), {});
}

/** The query params of a match's level. Cached, so a query write and its load validate once. */
export function queryParamsAt(match: Pick<Match, "levels" | "query">, depth: number): Values {
  const level = match.levels[depth];
  if (!level) return {};
  level.validQuery ??= readOwnQuery(queryParamsAt(match, depth - 1), level.definition, match.query);
  return level.validQuery;
}

export function readHash(definition: Definition, hash: string): unknown {
  return validOrAbsent(definition.hashValidator, decodeLeniently(hash.slice(1)) || undefined);
}

/** Reads an href as the route's page would. `undefined` if its path does not fit. */
export function readAddress(definition: Definition, href: string, site: Site): Values | undefined {
  const url = parseUrl(
    site.prefix.endsWith("#") ? href.replace(/^[^#]*#(?=\/)/, "") : href,
    NO_ORIGIN,
  );
  const match = url && matchAgainst(site, localPart(url), { tree: treeOf(resolve(definition)) });
  return (
    match?.route && {
      ...paramsOf(match),
      queryParams: readQuery(definition.chain, match.query),
      urlHash: readHash(definition, match.hash),
    }
  );
}
