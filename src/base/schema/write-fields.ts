import { attempt, mapValues, ownValue, type Values } from "../url/values.js";
import type { Codec, Kind } from "./kinds.js";
import { mapParts, narrow } from "./members.js";
import { readFields } from "./read-fields.js";
import { accepts, type Validator } from "./validator.js";
import { encode, reverse } from "./write-field.js";
import { kindsOf } from "./zod.js";

/** The fields to write for some values, and the schema that each is to be written by. */
export interface FieldsToWrite {
  values: Values;
  schemaOf(key: string): Validator | undefined;
  isDeclared(key: string): boolean;
}

/**
 * Resolves each validator to its object schema, outermost level first, by reversing its codec or
 * choosing its union member. `current` gives the values that the write does not change.
 */
export function fieldsToWrite(
  validators: (Validator | undefined)[],
  given: Values,
  current?: () => Values | undefined,
): FieldsToWrite {
  let values = given;
  const all = (): Values => ({ ...current?.(), ...values });

  function objectsOf(validator: Validator | undefined): Kind[] {
    const kinds = kindsOf(validator).filter((kind) => kind.partAt);
    const codec = kinds.find(
      ({ codec }) =>
        codec && (kinds.every((kind) => kind.codec === codec) || accepts(codec.out, all())),
    )?.codec;
    if (!codec) return kinds.length > 1 ? membersFor(kinds, all()) : kinds;
    values = encodeWhole(codec, values, {
      ...(readFields(validator as Validator, new Map()).value as Values),
      ...Object.fromEntries(Object.entries(all()).filter(([, value]) => value !== undefined)),
    });
    return objectsOf(codec.in);
  }

  const objects = validators.flatMap(objectsOf);
  const declaring = (key: string): Kind | undefined =>
    objects.findLast(({ shape }) => shape && Object.hasOwn(shape, key));
  return {
    values,
    schemaOf: (key) => (declaring(key) ?? objects.at(-1))?.partAt?.(key),
    isDeclared: (key) => !!declaring(key),
  };
}

/** The member that the values belong to, or all that they may belong to. */
function membersFor(kinds: Kind[], values: Values): Kind[] {
  const [rivals, candidates] = narrow(kinds, (key) => ownValue(values, key), encode);
  const member = candidates.find((kind) =>
    attempt(() => accepts(kind.schema, mapParts([kind], values, encode))),
  );
  return member ? [member] : rivals;
}

/** A codec takes all its values at once, so a change to one of them writes every field. */
function encodeWhole(codec: Codec, given: Values, all: Values): Values {
  const shapeOf = (schema: Validator): Values =>
    Object.assign({}, ...kindsOf(schema).map((kind) => kind.shape));
  const decoded = shapeOf(codec.out);
  const isOwn = (key: string): boolean => Object.hasOwn(decoded, key) || !Object.keys(decoded)[0];
  if (!Object.keys(given).some(isOwn)) return given;

  const own = Object.entries(all).filter(([key]) => isOwn(key));
  return {
    ...Object.fromEntries(Object.entries(given).filter(([key]) => !isOwn(key))),
    ...mapValues(shapeOf(codec.in), () => undefined),
    ...(reverse(codec, Object.fromEntries(own)) as Values),
  };
}
