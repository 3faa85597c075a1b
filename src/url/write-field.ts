import { fieldName } from "./query-string.js";
import { readField } from "./read-field.js";
import { toText } from "./scalars.js";
import { kindsOf, mapParts, pickReading } from "./schema.js";
import { accepts, type Validator } from "./validator.js";

/** Runs a value backwards through every codec in its schema. */
export function encode(schema: Validator | undefined, value: unknown): unknown {
  if (!schema || value === undefined) return value;
  const kinds = kindsOf(schema);
  const onlyCodecs = value !== null && kinds.every((kind) => kind.codec || kind.type === "null");

  for (const { codec } of kinds) {
    const decoded = codec && encode(codec.out, value);
    if (codec?.out && (onlyCodecs || accepts(codec.out, decoded))) {
      return encode(codec.in, codec.reverseTransform?.(decoded, { value: decoded, issues: [] }));
    }
  }
  return pickReading(kinds, (kind) => mapParts(kind, value, encode)) ?? value;
}

/** The `key=value` pairs that `readField` turns back into `given`. */
export function writeField(schema: Validator | undefined, key: string, given: unknown): string {
  const value = encode(schema, given);
  if (value === undefined) return "";
  const name = escapeText(fieldName(key));
  const kinds = kindsOf(schema);
  const list = kinds.find((kind) => kind.type === "array");
  const isTuple = !list && kinds.some((kind) => kind.partAt);
  if (!Array.isArray(value) || isTuple) return name + writeValue(schema, value);
  if (!value.length) return `${name}[]`;

  // In a union, one item alone may read back as a scalar.
  const needsBrackets =
    value.length === 1 &&
    kinds.length > 1 &&
    !Array.isArray(readField(schema, { texts: [toText(value[0])] }));
  const start = needsBrackets ? `${name}[]` : name;
  return Array.from(value, (item) => start + writeValue(list?.partAt?.(0), item)).join("&");
}

function writeValue(schema: Validator | undefined, value: unknown): string {
  if (value === null && readField(schema, { texts: ["null"] }) !== null) return "";
  const text = escapeText(toText(value));
  return `=${value instanceof Date ? text.replaceAll("%3A", ":") : text}`;
}

/**
 * Also escapes `'`, as the URL parser would, so that what we write is what the address will hold.
 */
function escapeText(text: string): string {
  return encodeURIComponent(text).replaceAll("'", "%27");
}
