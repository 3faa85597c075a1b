import { type Field, fieldName } from "../url/query-string.js";
import type { Values } from "../url/values.js";
import { type Fields, inOrder } from "./brackets.js";
import { fits, has, type Kind, mapParts, pickReading } from "./kinds.js";
import { readingsOf } from "./read-by-trial.js";
import { READERS, toText } from "./scalars.js";
import { accepts, type Validator } from "./validator.js";
import { acceptsAbsence, kindsOf } from "./zod.js";

/** Converts a field to what its zod schema expects. Text that fits no type is left to be refused. */
export function readField(schema: Validator | undefined, field?: Field): unknown {
  if (!field) return readAbsent(schema);
  const kinds = kindsOf(schema);
  const { parts, texts, isExact } = field;
  if (field.readings) return field.readings(schema as never)[0];
  if (parts) return pickReading(kinds, (kind) => readParts(kind, parts));

  const value = orGuess(kinds, field, readTexts(kinds, field));
  if (value === undefined) return readAbsent(schema);
  if (!schema || isExact || texts.length !== 1 || texts[0]) return value;

  // A form sends an empty text for a field that was left blank.
  const takesText = kinds.some(({ type, isRaw }) => /string|array/.test(type) && !isRaw);
  if (accepts(schema, value) && (takesText || value !== "")) return value;
  const absent = readAbsent(schema);
  return acceptsAbsence(schema) || accepts(schema, absent) ? absent : value;
}

/** No key is how a form sends an empty list. */
function readAbsent(schema: Validator | undefined): unknown {
  return has(kindsOf(schema), "array") && !acceptsAbsence(schema as Validator) ? [] : undefined;
}

/** The fields that an object takes, each converted by `read`. */
export function readObject(
  { shape = {}, partAt }: Kind,
  keys: Iterable<string>,
  read: (schema: Validator, name: string, key: string) => unknown,
): Values {
  // No prototype, so that `__proto__` and `constructor` are keys like any other.
  const input: Values = Object.create(null);
  for (const key of new Set([...Object.keys(shape), ...keys])) {
    const schema = partAt?.(key);
    const value = schema && read(schema, fieldName(key), key);
    if (value !== undefined) input[key] = value;
  }
  return input;
}

function readParts(kind: Kind, parts: Fields): unknown {
  if (kind.isIndexed) {
    return inOrder(parts)
      ?.map((part, index) => readField(kind.partAt?.(index), part))
      .filter((item) => item !== undefined);
  }
  const read = (schema: Validator, name: string): unknown => readField(schema, parts.get(name));
  return kind.partAt && readObject(kind, parts.keys(), read);
}

function readTexts(kinds: Kind[], field: Field): unknown {
  const { texts, isList, isExact } = field;
  const [first] = texts;
  const lists = kinds.filter((kind) => kind.type === "array");

  // A single value is an array of one only if no other kind wants it.
  let value: unknown;
  if (first !== undefined && !(lists.length && (isList || texts.length > 1))) {
    const items = lists.flatMap(itemKindsOf);
    // In a list of strings too, `k=null` is a text, and the null of the whole field is a bare `k`.
    const isNullBare =
      has(kinds, "null") && !has(items, "null") && readText(items, "null") === "null";
    const scalars = kinds.filter(
      ({ type }) => type !== "array" && !(isNullBare && type === "null"),
    );
    // A hidden input often stands before a checkbox, to give its unticked value.
    const isFlag =
      field.isForm && kinds.some((kind) => has(kindsOf(kind.codec?.out ?? kind.schema), "boolean"));
    const text = isFlag ? (texts.at(-1) as string) : first;
    value = isNullBare && first === null ? null : readText(scalars, text, field);
  }
  if (value !== undefined) return value;
  return lists.length ? pickReading(lists, (list) => readList(list, field)) : asIs(first, isExact);
}

function itemKindsOf(list: Kind): Kind[] {
  return kindsOf(list.partAt?.(0));
}

function readList(list: Kind, field: Field): unknown {
  const { texts, isList, isExact } = field;
  const kinds = itemKindsOf(list);
  const readItem = (text: string | null): unknown => {
    const value = readText(kinds, text, field);
    const item = { ...field, texts: [text], isList: false };
    return orGuess(kinds, item, value === undefined ? asIs(text, isExact) : value);
  };
  const items = texts.map(readItem).filter((item) => item !== undefined);

  // Other tools write a list as one text. In a list of strings, that stays a text.
  const text = (texts.length === 1 && !isExact && texts[0]) || "";
  const isOfStrings = kinds.some(({ type, allows }) => type === "string" && !allows);
  if (/^\[|,/.test(text) && !isOfStrings && !accepts(list.schema, items)) {
    const readSpelt = (part: string): unknown => {
      const item = readText(kinds, part);
      return item !== undefined && toText(item) === part ? item : part;
    };
    const split = mapParts(list, READERS.object?.(text), revive) ?? text.split(",").map(readSpelt);
    if (accepts(list.schema, split)) return split;
  }
  return items.length || isList ? items : undefined;
}

/** Converts one text by the kinds that it may have. */
function readText(kinds: Kind[], text: string | null, source?: Field): unknown {
  if (text === null && has(kinds, "null") && (has(kinds, "string") || has(kinds, "array")))
    return null;
  if (text === null && has(kinds, "boolean")) return true;
  return pickReading(kinds, (kind) => {
    const value = READERS[kind.partAt ? "object" : kind.type]?.(text ?? "", source);
    return kind.partAt ? mapParts(kind, value, revive) : value;
  });
}

/** Inside JSON, dates and bigints are strings. */
function revive(schema: Validator | undefined, json: unknown): unknown {
  const kinds = kindsOf(schema);
  if (typeof json !== "string")
    return pickReading(kinds, (kind) => mapParts(kind, json, revive)) ?? json;
  const value = pickReading(kinds, ({ type }) =>
    /string|date|bigint/.test(type) ? READERS[type]?.(json) : undefined,
  );
  return orGuess(kinds, { texts: [json] }, value ?? json);
}

/** Where a custom check refuses `value`, the first reading that it accepts. */
function orGuess(kinds: Kind[], field: Field, value: unknown): unknown {
  if (field.isExact || !kinds.some((kind) => kind.isOpaque) || fits(kinds, value)) return value;
  return readingsOf(field).find((reading) => fits(kinds, reading)) ?? value;
}

/** A text that no kind took. A blank one is absent. */
function asIs(text: string | null | undefined, isExact: boolean | undefined): unknown {
  return (isExact ? text : text?.trim()) ? text : undefined;
}
