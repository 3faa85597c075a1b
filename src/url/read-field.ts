import type { Field } from "./query-string.js";
import { READERS } from "./scalars.js";
import { type Kind, kindsOf, mapParts, pickReading } from "./schema.js";
import { accepts, type Validator } from "./validator.js";

/**
 * Converts a field to what its zod schema expects. Text that fits no type is left for it to refuse.
 */
export function readField(schema: Validator | undefined, field?: Field): unknown {
  const kinds = kindsOf(schema);
  const lists = kinds.filter((kind) => kind.type === "array");
  const { texts = [], isList } = field ?? {};
  const [first] = texts;

  const itemsOf = (list: Kind): Kind[] => kindsOf(list.partAt?.(0));
  const readList = (list: Kind): unknown => {
    const itemKinds = itemsOf(list);
    const items = texts
      .map((text) => orText(readText(itemKinds, text), text))
      .filter((item) => item !== undefined);
    return items.length || isList ? items : undefined;
  };

  // A single value is an array of one only if no other kind wants it.
  let value: unknown;
  if (first !== undefined && !(lists.length && (isList || texts.length > 1))) {
    const items = lists.flatMap(itemsOf);
    // In a list of strings too, `k=null` is a text, and the null of the whole field is a bare `k`.
    const isNullBare =
      has(kinds, "null") && !has(items, "null") && readText(items, "null") === "null";
    const scalars = kinds.filter(
      ({ type }) => type !== "array" && !(isNullBare && type === "null"),
    );
    value = isNullBare && first === null ? null : readText(scalars, first);
  }
  if (value === undefined) value = pickReading(lists, readList);
  if (value === undefined && lists.length && !accepts(schema as Validator, undefined)) value = [];
  return orText(value, lists.length ? undefined : first);
}

function has(kinds: Kind[], type: string): boolean {
  return kinds.some((kind) => kind.type === type);
}

/** Converts one text by the kinds that it may have. */
function readText(kinds: Kind[], text: string | null): unknown {
  if (text === null && has(kinds, "null") && has(kinds, "string")) return null;
  if (text === null && has(kinds, "boolean")) return true;
  return pickReading(kinds, (kind) => {
    const value = READERS[kind.partAt ? "object" : kind.type]?.(text ?? "");
    return kind.partAt ? mapParts(kind, value, revive) : value;
  });
}

/** Inside JSON, dates and bigints are strings. */
function revive(schema: Validator | undefined, json: unknown): unknown {
  const revived = pickReading(kindsOf(schema), (kind) => {
    if (typeof json !== "string") return mapParts(kind, json, revive);
    return /string|date|bigint/.test(kind.type) ? READERS[kind.type]?.(json) : undefined;
  });
  return revived ?? json;
}

/** An empty text that no kind took is absent. */
function orText(value: unknown, text: string | null | undefined): unknown {
  return value === undefined ? text || undefined : value;
}
