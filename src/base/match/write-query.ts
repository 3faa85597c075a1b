import type { Validator } from "../schema/validator.js";
import { writeField } from "../schema/write-field.js";
import { fieldsToWrite } from "../schema/write-fields.js";
import { kindsOf } from "../schema/zod.js";
import { isPartOf } from "../url/names.js";
import { fieldName, formatQuery, parseQuery, type Query } from "../url/query-string.js";
import { attempt, equal, isInstance, type Values } from "../url/values.js";
import { naming } from "./cannot-link.js";
import type { Definition } from "./definition.js";
import { readQuery } from "./read-address.js";

/** Writes a search string: the keys of `current` that `keep` selects, overridden by `given`. */
export function writeQuery(
  definition: Definition,
  given: Values,
  current: Query = new Map(),
  keep?: boolean | readonly string[],
): string {
  const readCurrent = (): Values | undefined =>
    keep ? attempt(() => readQuery(definition.chain, current)) : undefined;
  const { values, schemaOf, isDeclared } = naming(definition, "queryParams", () =>
    fieldsToWrite(
      definition.chain.map((level) => level.searchParamsValidator),
      given,
      readCurrent,
    ),
  );
  const removals: [string, { spelling: string }][] = [];
  const patch = Object.entries(values).map(([key, value]): (typeof removals)[0] => {
    const schema = schemaOf(key);
    // Keys such as `k[0]` may be another spelling of the old value. `k.a` is, if it was read as one.
    if (keep && (!schema || kindsOf(schema).some((kind) => kind.partAt))) {
      let old: Values | undefined;
      for (const name of current.keys()) {
        if (!isPartOf(name, key) || isDeclared(name)) continue;
        old ??= readCurrent() ?? {};
        const isPart = name[key.length] === "[" || (typeof old[key] === "object" && !(name in old));
        if (isPart) removals.push([name, { spelling: "" }]);
      }
    }
    return [
      fieldName(key),
      { spelling: naming(definition, key, () => writeField(schema, key, value)) },
    ];
  });
  const search = formatQuery([...removals, ...patch], current, keep);
  return definition.omitDefaults
    ? omitDefaults(definition, search, Object.keys(values), schemaOf)
    : search;
}

/** Leaves out each of `keys` without which the page would get the same values. */
function omitDefaults(
  { chain }: Definition,
  search: string,
  keys: string[],
  schemaOf: (key: string) => Validator | undefined,
): string {
  let query = parseQuery(search);
  const wanted = attempt(() => readQuery(chain, query));
  if (!wanted) return search;

  for (const key of keys) {
    const shorter = new Map(query);
    const spell = (values: Values): string => writeField(schemaOf(key), key, values[key]);
    const isNeedless = (): boolean => {
      const got = readQuery(chain, shorter);
      // Instances of a class cannot be compared, but their spellings can.
      return Object.keys({ ...wanted, ...got }).every(
        (name) =>
          equal(wanted[name], got[name]) ||
          (isInstance(got[name]) && (name !== key || spell(got) === spell(wanted))),
      );
    };
    if (shorter.delete(fieldName(key)) && attempt(isNeedless)) query = shorter;
  }
  return formatQuery(query);
}
