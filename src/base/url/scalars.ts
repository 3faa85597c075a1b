import type { Field, Fields } from "./field-tree.js";
import { attempt, isPlainObject, mapValues } from "./values.js";

/**
 * Where a text came from, if not a query. A path accepts only what `href` writes and close variants.
 * In a form, a time with no offset is local.
 */
export type Place = "path" | "form" | undefined;

/** Validators recurse, so deeper input could overflow the stack. */
export const MAX_DEPTH = 256;
export const TOO_DEEP: string = `nested deeper than the limit of ${MAX_DEPTH} levels`;

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
// A space before the offset is a `+` that query decoding turned into a space.
const DATE = /^((?:[+-]\d\d)?\d{4}-\d\d-(\d\d))(?:[T ](\d\d:\d\d[:.\d]*)(Z|[+ -]\d\d:\d\d)?)?$/i;

/**
 * How each type reads a text; `undefined` means that it cannot. Where a field allows several types
 * they are tried in this order, so that none takes a text which another would have written.
 */
export const READERS: Record<string, (text: string, place?: Place) => unknown> = {
  string: (text) => text,
  null: (text) => (text === "null" ? null : undefined),
  number: readNumber,
  bigint: (text) => (/^[+-]?\d+$/.test(text.trim()) ? BigInt(text) : undefined),
  boolean: readBoolean,
  date: readDate,
  object(text) {
    const json = parseJson(text);
    return isTooDeep(json) ? undefined : json;
  },
};

function readNumber(text: string): number | undefined {
  const parts = NUMBER.exec(text.trim());
  const number = Number(text);
  // Beyond the safe integers digits may be lost, unless the text is the number's own or a power.
  const exact = Math.abs(number) < 2 ** 53 || parts?.[3] || String(number) === text;
  return parts && exact && Number.isFinite(number) ? number : undefined;
}

function readBoolean(text: string): boolean | undefined {
  const parts = /^(?:(true|1|on|yes)|false|0|off|no)$/i.exec(text.trim());
  return parts ? !!parts[1] : undefined;
}

function readDate(text: string, place?: Place): Date | undefined {
  if (place === "path" && /-\d\d \d/.test(text)) return undefined;
  const [, day = "", dayOfMonth, time, offset] = DATE.exec(text.trim()) ?? [];
  const zone = offset?.replace(" ", "+") ?? (time && place === "form" ? "" : "Z");
  const date = new Date(`${day}T${time ?? "00:00"}${zone}`);
  // Engines roll 30 February over into March.
  const exists = new Date(day).getUTCDate() === Number(dayOfMonth);
  return exists && !Number.isNaN(date.getTime()) ? date : undefined;
}

function parseJson(text: string): unknown {
  return /^\s*[[{]/.test(text) ? attempt(() => JSON.parse(text)) : undefined;
}

function isTooDeep(value: unknown, depth = 0): boolean {
  if (!value || typeof value !== "object") return false;
  return depth === MAX_DEPTH || Object.values(value).some((part) => isTooDeep(part, depth + 1));
}

/** An issue for each field whose JSON is too deep, which the validator only saw as a string. */
export function depthIssues(fields: Fields): { path: [string]; message: string }[] {
  return [...fields]
    .filter(([, { texts }]) => texts.some((text) => isTooDeep(parseJson(text ?? ""))))
    .map(([name]) => ({ path: [name], message: TOO_DEEP }));
}

/** Every value that a field's texts may mean, the likeliest first. `undefined` means absent. */
export function readingsOf({ texts, isList }: Field, place?: Place): unknown[] {
  const [first] = texts;
  const readers = Object.values(READERS);
  const lists = readers
    .map((read) => texts.map((text) => read(text ?? "", place)))
    .filter((items) => !items.includes(undefined));
  const scalars = readers
    .map((read) => read(first ?? "", place))
    .filter((value) => value !== undefined);
  const items = texts.length === 1 ? (first ?? "").split(",") : texts.map(String);
  const looseLists = place === "path" ? [] : [items, items.map(asSpelt)];

  if (isList || texts.length > 1) return [...lists, ...scalars, ...looseLists];
  if (first === null) return [null, "", true, undefined];
  if (isBlank(first, place)) return [first, [first], undefined, []];
  // `tag=[]` is a list of one text before it is an empty list in JSON.
  return [
    ...scalars.filter((value) => !Array.isArray(value)),
    ...lists,
    ...scalars.filter(Array.isArray),
    ...looseLists,
  ];
}

export function isBlank(text: string | null | undefined, place?: Place): boolean {
  return !(place === "path" ? text : text?.trim());
}

/** The value other than a string that `href` spells exactly so, else the text. */
export function asSpelt(text: string | null): unknown {
  const values = ["number", "boolean", "date"].map((type) => READERS[type]?.(text ?? ""));
  return values.find((value) => value !== undefined && toText(value) === text) ?? text;
}

export function speltIn({ texts, isList }: Field): unknown {
  return isList || texts.length > 1 ? texts.map(asSpelt) : asSpelt(texts[0] ?? "");
}

/** The text of a value, unescaped. Throws on what would not read back. */
export function toText(value: unknown): string {
  if (isTooDeep(value)) throw new Error(TOO_DEEP);
  const plain = toJsonValue(value);
  if (typeof plain !== "object") return Object.is(plain, -0) ? "-0" : String(plain);
  return JSON.stringify(plain);
}

function toJsonValue(value: unknown): unknown {
  if (value instanceof Date && value.toJSON()) return value.toJSON();
  if (typeof value === "bigint") return String(value);
  if (Array.isArray(value)) return Array.from(value, toJsonValue);
  if (isPlainObject(value)) {
    return mapValues(value, (item) => (item === undefined ? item : toJsonValue(item)));
  }
  if (value === null || /string|boolean/.test(typeof value) || Number.isFinite(value)) return value;
  throw new Error(
    `${typeof value === "function" ? "a function" : String(value)} has no spelling in a URL`,
  );
}
