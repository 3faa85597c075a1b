import { isPlainObject, mapValues } from "../url/values.js";
import { accepts, type Validator } from "./validator.js";

/** One type that a zod schema allows, with its wrappers, pipes and unions taken off. */
export interface Kind {
  /** `array`, or a key of `READERS`. */
  type: string;
  schema: Validator;
  /** Narrows the type, as for a literal or an enum. */
  allows?: (value: unknown) => boolean;
  /** An object's declared fields. */
  shape?: Record<string, Validator> | undefined;
  /** The schema of a part of an array, tuple, record or object. */
  partAt?: (key: string | number) => Validator | undefined;
  /** Set for an array or tuple. */
  isIndexed?: boolean;
  /** Set for a custom check, whose type only trying can tell. */
  isOpaque?: boolean;
  /** Set for the text as it is offered to a `preprocess`. */
  isRaw?: boolean;
  /** What a value goes through before it reaches `schema`. */
  preprocess?: (value: unknown) => unknown;
  /** The codec that this kind is the encoded side of. */
  codec?: Codec;
}

export interface Codec {
  in: Validator;
  out: Validator;
  reverseTransform(value: unknown, payload: object): unknown;
}

export function has(kinds: Kind[], type: string): boolean {
  return kinds.some((kind) => kind.type === type);
}

/** Whether a value has one of these kinds. Unlike their schema, they have no fallback. */
export function fits(kinds: Kind[], value: unknown): boolean {
  return kinds.some((kind) => kind.allows?.(value) !== false && accepts(kind.schema, value));
}

/** The first reading that its own kind accepts. Failing that the first, for an error to explain. */
export function pickReading(kinds: Kind[], read: (kind: Kind) => unknown): unknown {
  let first: unknown;
  for (const kind of kinds) {
    const value = read(kind);
    if (value === undefined || kind.allows?.(value) === false) continue;
    if (kinds.length === 1 || accepts(kind.schema, value)) return value;
    first ??= value;
  }
  return first;
}

/** Maps the parts of an array or plain object, each with its schema. `undefined` for a scalar. */
export function mapParts(
  kind: Kind,
  value: unknown,
  map: (schema: Validator | undefined, part: unknown) => unknown,
): unknown {
  const mapPart = (part: unknown, key: string | number): unknown => map(kind.partAt?.(key), part);
  if (kind.isIndexed) return Array.isArray(value) ? value.map(mapPart) : undefined;
  return kind.partAt && isPlainObject(value) ? mapValues(value, mapPart) : undefined;
}
