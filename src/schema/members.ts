// Which member of a union a value belongs to. Tags and required keys nearly always tell, and then
// the validator is not asked: in a recursive schema, it would be asked again at every level.
import { attempt, isPlainObject, mapValues, ownValue, type Values } from "../url/values.js";
import { declaredBy, type Kind, pickReading } from "./kinds.js";
import { accepts, type Validator } from "./validator.js";
import { acceptsAbsence, kindsOf } from "./zod.js";

export type Convert<Part> = (schema: Validator | undefined, part: Part | undefined) => unknown;

/** The first reading that its member accepts. `read` is also told which members came close. */
export function pickMember<Part>(
  members: Kind[],
  partOf: (key: string) => Part | undefined,
  convert: Convert<Part>,
  read: (member: Kind, rivals: Kind[]) => unknown,
): unknown {
  /** Whether a member takes a tag, or a key's absence. `undefined` if only validating can tell. */
  function takes({ shape = {} }: Kind, key: string): boolean | undefined {
    const schema = ownValue(shape, key);
    const kinds = kindsOf(schema);
    if (!schema || (partOf(key) !== undefined && !kinds.every((kind) => kind.isLiteral))) return;
    const value = attempt(() => convert(schema, partOf(key)));
    if (kinds.some((kind) => kind.allows?.(value))) return true;
    // A tag that may be absent may have a fallback, and a list that was not sent is empty.
    const mayPass = acceptsAbsence(schema)
      ? value === undefined || accepts(schema, value)
      : Array.isArray(value);
    return mayPass && undefined;
  }

  let rivals = members;
  const keys = members[1] ? [...declaredBy(members)] : [];
  for (const key of keys) {
    if (rivals.some((kind) => takes(kind, key)))
      rivals = rivals.filter((kind) => takes(kind, key) !== false);
  }
  const possible = rivals.filter((kind) => keys.every((key) => takes(kind, key) !== false));
  return pickReading(possible[0] ? possible : rivals.slice(0, 1), (kind) => read(kind, rivals));
}

/** Converts the parts of an array or plain object, each by its schema. `undefined` for a scalar. */
export function mapParts(kinds: Kind[], value: unknown, convert: Convert<unknown>): unknown {
  const isList = Array.isArray(value);
  if (!isList && !isPlainObject(value)) return undefined;
  const members = kinds.filter((kind) => kind.partAt && !kind.isIndexed === !isList);
  const partOf = (key: string): unknown => ownValue(value as Values, key);
  return pickMember(members, partOf, convert, ({ partAt }) => {
    const mapPart = (part: unknown, key: string | number): unknown => convert(partAt?.(key), part);
    const map = (): unknown => (isList ? value.map(mapPart) : mapValues(value, mapPart));
    // The codecs of the wrong member may throw on the value.
    return members[1] ? attempt(map) : map();
  });
}
