// Finds the member of a union that a value belongs to, by tags and required keys where possible.
// Validating instead would be repeated at every level of a recursive schema.
import { attempt, isPlainObject, mapValues, ownValue, type Values } from "../url/values.js";
import { declaredBy, type Kind, pickReading } from "./kinds.js";
import { accepts, type Validator } from "./validator.js";
import { acceptsAbsence, kindsOf } from "./zod.js";

export type Convert<Part> = (schema: Validator | undefined, part: Part | undefined) => unknown;

/** `rivals` are the members that match the tags. `candidates` also match the required keys. */
export function narrow<Part>(
  members: Kind[],
  partOf: (key: string) => Part | undefined,
  convert: Convert<Part>,
): [rivals: Kind[], candidates: Kind[]] {
  /** Whether a member accepts a tag, or a key's absence. `undefined` if that needs validating. */
  function takes({ shape = {} }: Kind, key: string): boolean | undefined {
    const schema = ownValue(shape, key);
    const kinds = kindsOf(schema);
    const isTag = kinds.every((kind) => kind.isLiteral || kind.type === "null");
    if (!schema || (!isTag && partOf(key) !== undefined)) return undefined;
    const value = attempt(() => convert(schema, partOf(key)));
    if (kinds.some((kind) => kind.allows?.(value) ?? value === null)) return true;
    // A list that was not sent is empty, and a tag that may be absent may have a fallback.
    if (!acceptsAbsence(schema)) return Array.isArray(value) && undefined;
    return (value === undefined || accepts(schema, value)) && undefined;
  }

  let rivals = members;
  const keys = members[1] ? [...declaredBy(members)] : [];
  for (const key of keys) {
    const left = rivals.filter((kind) => takes(kind, key) !== false);
    if (left.some((kind) => takes(kind, key))) rivals = left;
  }
  const possible = rivals.filter((kind) => keys.every((key) => takes(kind, key) !== false));
  return [rivals, possible[0] ? possible : rivals.slice(0, 1)];
}

/** Converts the parts of an array or plain object, each by its schema. `undefined` for a scalar. */
export function mapParts(kinds: Kind[], value: unknown, convert: Convert<unknown>): unknown {
  const isList = Array.isArray(value);
  if (!isList && !isPlainObject(value)) return undefined;
  const members = kinds.filter((kind) => kind.partAt && !kind.isIndexed === !isList);
  const [, candidates] = narrow(members, (key) => ownValue(value as Values, key), convert);
  return pickReading(candidates, ({ partAt }) => {
    const mapPart = (part: unknown, key: string | number): unknown => convert(partAt?.(key), part);
    const map = (): unknown => (isList ? value.map(mapPart) : mapValues(value, mapPart));
    // The codecs of the wrong member may throw on the value.
    return members[1] ? attempt(map) : map();
  });
}
