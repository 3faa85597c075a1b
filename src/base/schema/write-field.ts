import { fieldName } from "../url/query-string.js";
import { MAX_DEPTH, toText } from "../url/scalars.js";
import { attempt } from "../url/values.js";
import type { Codec } from "./kinds.js";
import { mapParts } from "./members.js";
import { readLeaf } from "./read-leaf.js";
import { accepts, type Validator } from "./validator.js";
import { kindsOf } from "./zod.js";

/** Runs a value backwards through every codec in its schema. */
export function encode(schema: Validator | undefined, value: unknown, depth = 0): unknown {
  if (!schema || value === undefined || depth > MAX_DEPTH) return value;
  const kinds = kindsOf(schema);
  const codecs = [...new Set(kinds.flatMap((kind) => kind.codec ?? []))];
  const onlyCodecs = value !== null && kinds.every((kind) => kind.codec || kind.type === "null");
  const takesValue = ({ out }: Codec): unknown =>
    (onlyCodecs && !codecs[1]) || attempt(() => accepts(out, encode(out, value)));
  const codec = codecs.find(takesValue) ?? (onlyCodecs && codecs[0]);
  if (codec) return encode(codec.in, reverse(codec, value), depth);
  return mapParts(kinds, value, (inner, part) => encode(inner, part, depth + 1)) ?? value;
}

/** Runs a value backwards through one codec, and those of its decoded side. */
export function reverse(codec: Codec, value: unknown): unknown {
  const decoded = encode(codec.out, value);
  return codec.reverseTransform(decoded, { value: decoded, issues: [] });
}

/** The `key=value` pairs that `readLeaf` turns back into `given`. */
export function writeField(schema: Validator | undefined, key: string, given: unknown): string {
  const value = encode(schema, given);
  if (value === undefined) return "";
  const name = escapeText(fieldName(key));
  const kinds = kindsOf(schema);
  const list = kinds.find((kind) => kind.type === "array");
  const isTuple = !list && kinds.some((kind) => kind.partAt);
  if (!Array.isArray(value) || isTuple) return name + writeValue(schema, value);
  if (!value.length) return `${name}[]`;

  const items = Array.from(value, (item) => writeValue(list?.partAt?.(0), item));
  // In a union, one item alone may read back as a scalar. A bare key with brackets is `[]`.
  const needsBrackets =
    items.length === 1 &&
    items[0] &&
    kinds.length > 1 &&
    !Array.isArray(readLeaf(schema, { texts: [toText(value[0])] }));
  return items.map((item) => (needsBrackets ? `${name}[]` : name) + item).join("&");
}

function writeValue(schema: Validator | undefined, value: unknown): string {
  if (value === null && readLeaf(schema, { texts: ["null"] }) !== null) return "";
  const text = escapeText(toText(value));
  return `=${value instanceof Date ? text.replaceAll("%3A", ":") : text}`;
}

/** Also escapes `'`, as the URL parser would, so that the address holds what we wrote. */
function escapeText(text: string): string {
  return encodeURIComponent(text).replaceAll("'", "%27");
}
