import { localPart, type Mount, NO_ORIGIN, parseUrl, splitUrl, stripBase } from "./location.js";
import { createTree, findMatches, insert, type RawParam, type Tree } from "./matcher.js";
import { splitPath } from "./path.js";
import type { Segment } from "./pattern.js";
import { QueryParamsError } from "./query-params-error.js";
import { decodeLeniently, type Field, parseQuery, type Query } from "./query-string.js";
import { readFields } from "./read-fields.js";
import { type Validation, type Validator, validOrAbsent } from "./validator.js";
import { equal, type Values } from "./values.js";

/** What a route or layout says about its addresses. */
export interface AddressRules {
  /** The full pattern, parents included, as are `segments` and `names`. */
  pattern: string;
  segments: Segment[];
  names: string[];
  /** Its layouts, outermost first, and then itself. */
  chain: AddressRules[];
  /** Those of `chain` that have a `paramsValidator`. */
  validating: AddressRules[];
  paramsValidator?: Validator | undefined;
  searchParamsValidator?: Validator | undefined;
  hashValidator?: Validator | undefined;
  /** A tree of this pattern alone, made when first needed. */
  tree?: Tree<{ order: number }>;
}

/** Matches a path against one pattern, and gives the value of each param in order. */
export function matchAlone(rules: AddressRules, pathname: string): RawParam[] | undefined {
  if (!rules.tree) {
    rules.tree = createTree();
    insert(rules.tree, rules.segments).push({ order: 0 });
  }
  const path = splitPath(pathname);
  return path && findMatches(rules.tree, path)[0]?.reading.values;
}

/** The path params of one level and its parents, converted by their validators. */
export function readParams(rules: AddressRules, values: RawParam[]): Validation<Values> {
  let params: Values = {};
  // Not assigned, which would lose a param called `__proto__`.
  for (let index = 0; index < rules.names.length; index++) {
    params = { ...params, [rules.names[index] as string]: values[index] };
  }

  for (const { paramsValidator, names } of rules.validating) {
    const fields = new Map<string, Field>();
    names.forEach((name, index) => {
      const value = values[index];
      if (value) fields.set(name, { texts: [value].flat(), isList: Array.isArray(value) });
    });
    const { value, issues } = readFields(paramsValidator as Validator, fields);
    if (issues) return { issues };
    params = extend(params, value, fields);
  }
  return { value: params };
}

/** One level's query params added to its parents'. Throws `QueryParamsError`. */
export function readOwnQuery(inherited: Values, rules: AddressRules, query: Query): Values {
  if (!rules.searchParamsValidator) return inherited;
  const { value, issues } = readFields(rules.searchParamsValidator, query);
  if (issues) throw new QueryParamsError(issues);
  return extend(inherited, value, query);
}

export function readQuery(chain: AddressRules[], query: Query): Values {
  return chain.reduce((inherited, rules) => readOwnQuery(inherited, rules, query), {});
}

/** Text that a loose validator merely passed through must not undo a parent's conversion. */
function extend(inherited: Values, own: unknown, fields: Map<string, Field>): Values {
  const additions = Object.entries(own ?? {}).filter(([key, value]) => {
    const texts = fields.get(key)?.texts;
    return !(Object.hasOwn(inherited, key) && texts && (equal(value, texts) || value === texts[0]));
  });
  return { ...inherited, ...Object.fromEntries(additions) };
}

export function readHash(rules: AddressRules, hash: string): unknown {
  return validOrAbsent(rules.hashValidator, decodeLeniently(hash.slice(1)) || undefined);
}

/** Reads an href as the route's page would. `undefined` if its path does not fit. */
export function readAddress(rules: AddressRules, href: string, mount: Mount): Values | undefined {
  const url = parseUrl(
    mount.prefix.endsWith("#") ? href.replace(/^[^#]*#(?=\/)/, "") : href,
    NO_ORIGIN,
  );
  if (!url) return undefined;
  const [fullPath, search, hash] = splitUrl(localPart(url));
  const pathname = stripBase(mount.base, fullPath);
  const values = pathname && matchAlone(rules, pathname);
  const params = values && readParams(rules, values).value;
  if (!params) return undefined;
  return {
    ...params,
    queryParams: readQuery(rules.chain, parseQuery(search)),
    urlHash: readHash(rules, hash),
  };
}
