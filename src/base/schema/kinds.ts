import { fieldName } from "../url/query-string.js";
import { accepts, type Validator } from "./validator.js";

/** One type that a zod schema allows, with its wrappers, pipes and unions taken off. */
export interface Kind {
  /** `array`, or a key of `READERS`. */
  type: string;
  schema: Validator;
  /** Narrows the type, as for a literal or an enum. */
  allows?: (value: unknown) => boolean;
  /** An object's declared fields, or a tuple's items. */
  shape?: Record<string, Validator> | undefined;
  /** The schema of a part of an array, tuple, record or object. */
  partAt?: (key: string | number) => Validator | undefined;
  /** Set for an array or tuple. */
  isIndexed?: boolean;
  /** How many of a tuple's items cannot be left off its end. */
  minLength?: number;
  /** Set where `allows` lists every value, so that the field can be a union's tag. */
  isLiteral?: boolean;
  /** Set for a custom check. Its type is unknown, so readings are tried on it. */
  isOpaque?: boolean;
  /** Set for the unconverted text, which is offered to a `preprocess` first. */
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

/** Whether a value has one of these kinds. Unlike validating, this ignores a `catch`. */
export function fits(kinds: Kind[], value: unknown): boolean {
  return kinds.some((kind) => kind.allows?.(value) !== false && accepts(kind.schema, value));
}

/** The first reading that its kind accepts, or else the first, so that validation reports on it. */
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

/** The names of the fields that any of some objects declares. */
export function declaredBy(objects: Kind[]): Set<string> {
  return new Set(objects.flatMap(({ shape = {} }) => Object.keys(shape).map(fieldName)));
}

/** The kinds that a whole query or form can be read by. */
export function objectsAmong(kinds: Kind[]): Kind[] {
  return kinds.filter((kind) => kind.shape && !kind.isIndexed);
}
