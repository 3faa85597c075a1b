// Converts the texts of one name to what its zod schema expects.
import type { Field } from "../url/field-tree.js";
import { isBlank, type Place, READERS, readingsOf, toText } from "../url/scalars.js";
import { fits, has, type Kind, pickReading } from "./kinds.js";
import { mapParts } from "./members.js";
import { accepts, type Validator } from "./validator.js";
import { acceptsAbsence, kindsOf } from "./zod.js";

/** Text that fits no type is left as it is, to be refused. */
export function readLeaf(schema: Validator | undefined, field: Field, place?: Place): unknown {
  const kinds = kindsOf(schema);
  const { texts } = field;
  const value = orGuess(kinds, field, readTexts(kinds, field, place), place);
  if (value === undefined) return readAbsent(schema);
  if (!schema || place === "path" || texts.length !== 1 || texts[0]) return value;

  // A form sends an empty text for a field that was left blank.
  const takesText = kinds.some(({ type, isRaw }) => /string|array/.test(type) && !isRaw);
  if (accepts(schema, value) && (takesText || value !== "")) return value;
  const absent = readAbsent(schema);
  return acceptsAbsence(schema) || accepts(schema, absent) ? absent : value;
}

/** The value of a missing key. A form sends no key for an empty list. */
export function readAbsent(schema: Validator | undefined): unknown {
  return has(kindsOf(schema), "array") && !acceptsAbsence(schema as Validator) ? [] : undefined;
}

function readTexts(kinds: Kind[], field: Field, place: Place): unknown {
  const { texts, isList } = field;
  const [first] = texts;
  const lists = kinds.filter((kind) => kind.type === "array");

  // A single value is an array of one only if no other kind accepts it.
  let value: unknown;
  if (first !== undefined && !(lists.length && (isList || texts.length > 1))) {
    const items = lists.flatMap((list) => kindsOf(list.partAt?.(0)));
    // In a list of strings too, `k=null` is a text, and the null of the whole field is a bare `k`.
    const isNullBare =
      has(kinds, "null") && !has(items, "null") && readText(items, "null") === "null";
    const scalars = kinds.filter(
      ({ type }) => type !== "array" && !(isNullBare && type === "null"),
    );
    value = isNullBare && first === null ? null : readText(scalars, first, place);
  }
  if (value !== undefined) return value;
  if (lists.length) return pickReading(lists, (list) => readList(list, field, place));
  return isBlank(first, place) ? undefined : first;
}

/** One text of several. A blank one that no kind takes is absent. */
export function readItem(kinds: Kind[], text: string | null, place?: Place): unknown {
  const value = readText(kinds, text, place);
  const isAsIs = value === undefined && !isBlank(text, place);
  return orGuess(kinds, { texts: [text] }, isAsIs ? text : value, place);
}

function readList(list: Kind, { texts, isList }: Field, place: Place): unknown {
  const kinds = kindsOf(list.partAt?.(0));
  const items = texts
    .map((text) => readItem(kinds, text, place))
    .filter((item) => item !== undefined);

  // Other tools write a list as one text. In a list of strings, that stays a text.
  const text = (texts.length === 1 && place !== "path" && texts[0]) || "";
  const isOfStrings = kinds.some(({ type, allows }) => type === "string" && !allows);
  if (/^\[|,/.test(text) && !isOfStrings && !accepts(list.schema, items)) {
    const readSpelt = (part: string): unknown => {
      const item = readText(kinds, part);
      return item !== undefined && toText(item) === part ? item : part;
    };
    const split =
      mapParts([list], READERS.object?.(text), revive) ?? text.split(",").map(readSpelt);
    if (accepts(list.schema, split)) return split;
  }
  return items.length || isList ? items : undefined;
}

/** Converts one text by the kinds that it may have. */
function readText(kinds: Kind[], text: string | null, place?: Place): unknown {
  if (text === null && has(kinds, "null") && (has(kinds, "string") || has(kinds, "array")))
    return null;
  if (text === null && has(kinds, "boolean")) return true;
  const json = kinds.some((kind) => kind.partAt) && READERS.object?.(text ?? "");
  const revived = mapParts(kinds, json, revive);
  if (kinds.every((kind) => kind.partAt)) return revived;
  return pickReading(kinds, (kind) =>
    kind.partAt ? revived : READERS[kind.type]?.(text ?? "", place),
  );
}

/** Inside JSON, dates and bigints are strings. */
function revive(schema: Validator | undefined, json: unknown): unknown {
  const kinds = kindsOf(schema);
  if (typeof json !== "string") return mapParts(kinds, json, revive) ?? json;
  const value = pickReading(kinds, ({ type }) =>
    /string|date|bigint/.test(type) ? READERS[type]?.(json) : undefined,
  );
  return orGuess(kinds, { texts: [json] }, value ?? json);
}

/** Where a custom check refuses `value`, the first reading that it accepts. */
function orGuess(kinds: Kind[], field: Field, value: unknown, place?: Place): unknown {
  if (place === "path" || !kinds.some((kind) => kind.isOpaque) || fits(kinds, value)) return value;
  return readingsOf(field, place).find((reading) => fits(kinds, reading)) ?? value;
}
