import type { Field } from "../url/query-string.js";
import { attempt, isPlainObject, mapValues } from "../url/values.js";

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
// A space before the offset is a `+` that a query string swallowed.
const DATE = /^((?:[+-]\d\d)?\d{4}-\d\d-(\d\d))(?:[T ](\d\d:\d\d[:.\d]*)(Z|[+ -]\d\d:\d\d)?)?$/i;

/**
 * How each type reads a text; `undefined` means that it cannot. Where a field allows several types
 * they are tried in this order, so that none takes a text which another would have written.
 */
export const READERS: Record<string, (text: string, source?: Field) => unknown> = {
  string: (text) => text,
  null: (text) => (text === "null" ? null : undefined),
  number: readNumber,
  bigint: (text) => (/^[+-]?\d+$/.test(text.trim()) ? BigInt(text) : undefined),
  boolean: readBoolean,
  date: readDate,
  object: readJson,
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

function readDate(text: string, source?: Field): Date | undefined {
  if (source?.isExact && /-\d\d \d/.test(text)) return undefined;
  const [, day = "", dayOfMonth, time, offset] = DATE.exec(text.trim()) ?? [];
  const zone = offset?.replace(" ", "+") ?? (time && source?.isForm ? "" : "Z");
  const date = new Date(`${day}T${time ?? "00:00"}${zone}`);
  // Engines roll 30 February over into March.
  const exists = new Date(day).getUTCDate() === Number(dayOfMonth);
  return exists && !Number.isNaN(date.getTime()) ? date : undefined;
}

function readJson(text: string): unknown {
  return /^\s*[[{]/.test(text) ? attempt(() => JSON.parse(text)) : undefined;
}

/** The text of a value, unescaped. Throws on what would not read back. */
export function toText(value: unknown): string {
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
