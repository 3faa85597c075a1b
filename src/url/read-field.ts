import type { Field } from "./query-string.js";
import { READERS } from "./scalars.js";
import { type Kind, kindsOf, mapParts, pickReading } from "./schema.js";
import { accepts, type Validator } from "./validator.js";

/** Converts a field to what its zod schema expects. Text that fits no type is left for it to refuse. */
export function readField(schema: Validator | undefined, field?: Field): unknown {
  const kinds = kindsOf(schema);
  const lists = kinds.filter((kind) => kind.type === "array");
  const { texts = [], isList } = field ?? {};
  const [first] = texts;

  const readList = (kind: Kind): unknown => {
    const element = kindsOf(kind.partAt?.(0));
    const items = texts
      .map((text) => orText(readText(element, text), text))
      .filter((item) => item !== undefined);
    return items.length || isList ? items : undefined;
  };

  // A single value is an array of one only if no other kind wants it.
  const scalars = kinds.filter((kind) => kind.type !== "array");
  const mustBeList = lists.length && (isList || texts.length > 1);
  let value = mustBeList || first === undefined ? undefined : readText(scalars, first);
  if (value === undefined) value = pickReading(lists, readList);
  if (value === undefined && lists.length && !accepts(schema as Validator, undefined)) value = [];
  return orText(value, lists.length ? undefined : first);
}

/** Converts one text by the kinds that it may have. */
export function readText(kinds: Kind[], text: string | null): unknown {
  if (!kinds.length) return undefined;
  if (text === null) {
    const has = (type: string): boolean => kinds.some((kind) => kind.type === type);
    if (has("null") && has("string")) return null;
    if (has("boolean")) return true;
  }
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
