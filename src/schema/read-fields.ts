import { attempt, ownValue, type Values } from "../url/values.js";
import { type Fields, gatherBrackets } from "./brackets.js";
import { fits, type Kind, pickReading } from "./kinds.js";
import { readByTrial } from "./read-by-trial.js";
import { readField, readObject } from "./read-field.js";
import { accepts, type Validation, type Validator, validate } from "./validator.js";
import { kindsOf } from "./zod.js";

/** Converts the texts of a query or of path params for an object validator, and validates them. */
export function readFields(validator: Validator, fields: Fields): Validation {
  const objects = kindsOf(validator).filter((kind) => kind.shape);
  if (!objects.length) return readByTrial(validator, fields);
  return validate(
    validator,
    pickReading(objects, (kind) => addRenamed(kind, fields, readByShape(kind, fields))),
  );
}

function readByShape(kind: Kind, fields: Fields): Values {
  const { shape = {} } = kind;
  const bracketed = gatherBrackets(fields, shape);
  return readObject(kind, fields.keys(), (schema, name, key) => {
    const isDeclared = Object.hasOwn(shape, key);
    const parts = isDeclared ? bracketed.get(name) : undefined;
    const assembled = parts && readField(schema, parts);
    // In an address, such keys may be another script's. In a form they are the user's input.
    if (parts && (parts.isForm || fits(kindsOf(schema), assembled))) return assembled;
    const value = readField(schema, fields.get(name));
    // An undeclared key is passed on only to a loose object or record that will take it.
    return isDeclared || accepts(schema, value) ? value : undefined;
  });
}

/**
 * A `preprocess` of the whole object may read keys that the object lacks. It is tried on their
 * texts, and each key that it uses up is passed on, converted as the field that it becomes.
 */
function addRenamed({ shape = {}, preprocess }: Kind, fields: Fields, input: Values): Values {
  if (!preprocess) return input;
  const trial: Values = Object.create(null);
  for (const [key, { texts }] of fields) trial[key] = input[key] ?? (texts[1] ? texts : texts[0]);
  const output = (attempt(() => preprocess({ ...trial })) ?? trial) as Values;

  for (const [key, field] of fields) {
    if (Object.hasOwn(shape, key) || Object.hasOwn(output, key)) continue;
    const heir = Object.keys(shape).find((name) => ownValue(output, name) === trial[key]);
    input[key] = heir ? readField(shape[heir], field) : trial[key];
    if (heir && !fields.has(heir)) delete input[heir];
  }
  return input;
}
