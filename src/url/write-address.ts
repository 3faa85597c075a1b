import { MAX_URL_LENGTH, urlTooLong } from "./location.js";
import type { RawParam } from "./matcher.js";
import { joinPath } from "./path.js";
import { type Segment, UNCARRIABLE } from "./pattern.js";
import { fieldName, formatQuery, type Query, type QueryPatch } from "./query-string.js";
import { type AddressRules, matchAlone, readParams } from "./read-address.js";
import { toText } from "./scalars.js";
import { kindsOf } from "./schema.js";
import { describeIssues, type Validator } from "./validator.js";
import { equal, ownValue, type Values } from "./values.js";
import { encode, writeField } from "./write-field.js";

export interface Args extends Values {
  queryParams?: Values | undefined;
  urlHash?: string | undefined;
  historyState?: unknown;
}

/**
 * The path, query and hash for a route's args, after `base`. Throws, naming what cannot be written.
 */
export function writeAddress(
  rules: AddressRules,
  args: Args,
  base: string,
  current?: Query,
  keep?: boolean | readonly string[],
): string {
  const { queryParams, urlHash } = args;
  const search =
    queryParams || keep ? formatQuery(writeQuery(rules, queryParams), current, keep) : "";
  const hash = urlHash ? `#${naming(rules, "urlHash", () => encodeURI(urlHash))}` : "";
  const address = base + writePath(rules, args) + search + hash;
  if (address.length > MAX_URL_LENGTH) throw urlTooLong();
  return address;
}

export function writeQuery(rules: AddressRules, queryParams: Values | undefined): QueryPatch {
  const validators = rules.chain.map((level) => level.searchParamsValidator);
  return Object.entries(queryParams ?? {}).map(([key, value]) => {
    const schema = schemaOf(validators, key);
    return [fieldName(key), { spelling: naming(rules, key, () => writeField(schema, key, value)) }];
  });
}

function writePath(rules: AddressRules, args: Args): string {
  const validators = rules.validating.map((level) => level.paramsValidator);
  const params = rules.segments.filter((segment) => segment.name);
  const values = rules.names.map((name, index) =>
    naming(rules, name, () =>
      writeParam(
        params[index] as Segment,
        encode(schemaOf(validators, name), ownValue(args, name)),
      ),
    ),
  );
  const path = joinPath(rules.segments, values);

  // Once an optional is left out, a later value can slide into its place.
  if (values.some((value) => !value?.length)) {
    const readBack = matchAlone(rules, path);
    const moved = values.findIndex(
      (value, index) => value?.length && !equal(value, readBack?.[index]),
    );
    if (moved >= 0) {
      throw cannotLink(
        rules,
        `${rules.names[moved]}: it would be read as another param; give the optional ones too`,
      );
    }
  }
  const { issues } = readParams(rules, values);
  if (issues) throw cannotLink(rules, describeIssues(issues));
  return path;
}

function writeParam({ prefix, suffix, optional, catchAll }: Segment, value: unknown): RawParam {
  const texts = (value == null ? [] : catchAll ? [value].flat() : [value]).map(toText);
  if (!texts.length && !optional) throw new Error("it is missing");
  for (const text of texts) {
    // `\p{Cs}` finds a lone surrogate.
    if (!text || UNCARRIABLE.test(prefix + text + suffix) || /\p{Cs}/u.test(text)) {
      throw new Error(`no path can carry ${JSON.stringify(text)}`);
    }
  }
  return catchAll ? texts : texts[0];
}

/** The schema of a key, from the innermost level that declares it. */
function schemaOf(validators: (Validator | undefined)[], key: string): Validator | undefined {
  const kinds = validators.flatMap(kindsOf);
  const declaring = kinds.findLast((kind) => kind.shape && Object.hasOwn(kind.shape, key));
  return (declaring ?? kinds.at(-1))?.partAt?.(key);
}

function naming<T>(rules: AddressRules, name: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    throw cannotLink(rules, `${name}: ${(error as Error)?.message}`);
  }
}

function cannotLink(rules: AddressRules, cause: string): Error {
  return new Error(`Cannot link to "${rules.pattern}". ${cause}.`);
}
