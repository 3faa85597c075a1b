import { type Field, fieldName } from "./query-string.js";
import { readField } from "./read-field.js";
import { READERS } from "./scalars.js";
import { type Kind, kindsOf, pickReading } from "./schema.js";
import {
  accepts,
  keysOf,
  type Validation,
  type ValidationIssue,
  type Validator,
  validate,
} from "./validator.js";
import type { Values } from "./values.js";

type Fields = Map<string, Field>;

/** Converts the texts of a query or of path params for an object validator, and validates them. */
export function readFields(validator: Validator, fields: Fields): Validation {
  const objects = kindsOf(validator).filter((kind) => kind.shape);
  if (!objects.length) return readByTrial(validator, fields);
  return validate(
    validator,
    pickReading(objects, (kind) => readByShape(kind, fields)),
  );
}

function readByShape({ shape = {}, partAt }: Kind, fields: Fields): Values {
  // No prototype, so that `__proto__` and `constructor` are keys like any other.
  const input: Values = Object.create(null);
  for (const key of new Set([...Object.keys(shape), ...fields.keys()])) {
    const schema = partAt?.(key);
    const value = schema && readField(schema, fields.get(fieldName(key)));
    // An undeclared key is passed on only to a loose object that will take it.
    if (schema && value !== undefined && (Object.hasOwn(shape, key) || accepts(schema, value))) {
      input[key] = value;
    }
  }
  return input;
}

/**
 * For a validator that cannot be inspected. Every key starts as text, and each round moves all the
 * refused keys on to their next reading, so the number of rounds does not grow with the query.
 */
function readByTrial(validator: Validator, fields: Fields): Validation {
  const untried = new Map<string, unknown[]>();
  const refusals = new Map<string | undefined, ValidationIssue[]>();
  const input: Values = Object.create(null);

  const tryNextReading = (key: string | undefined): boolean => {
    if (key === undefined) return false;
    const readings = untried.get(key) ?? readingsOf(fields.get(key));
    untried.set(key, readings);
    if (!readings.length) return false;
    input[key] = readings.shift();
    if (input[key] === undefined) delete input[key];
    return true;
  };

  for (const key of fields.keys()) tryNextReading(key);
  for (;;) {
    const result = validate(validator, input);
    if (!result.issues) return result;

    const refused = new Set<string | undefined>();
    for (const issue of result.issues) {
      const [key] = keysOf(issue);
      refused.add(key);
      // Which reading was meant is unknown, so report the text and the likeliest conversion.
      const issues = refusals.get(key) ?? [];
      if (issues.length < 2 && issues[0]?.message !== issue.message) issues.push(issue);
      refusals.set(key, issues);
    }
    if (![...refused].filter(tryNextReading).length) {
      return { issues: [...refused].flatMap((key) => refusals.get(key) ?? []) };
    }
  }
}

function readingsOf(field: Field | undefined): unknown[] {
  if (!field) return [[]];
  const { texts, isList } = field;
  const lists = Object.values(READERS)
    .map((read) => texts.map((text) => read(text ?? "")))
    .filter((items) => !items.includes(undefined));
  const scalars = Object.values(READERS)
    .map((read) => read(texts[0] ?? ""))
    .filter((value) => value !== undefined);

  if (isList || texts.length > 1) return [...lists, ...scalars];
  if (texts[0] === null) return [null, "", true, undefined];
  if (!texts[0]) return ["", [""], undefined, []];
  // `tag=[]` is a list of one text before it is an empty list in JSON.
  return [
    ...scalars.filter((value) => !Array.isArray(value)),
    ...lists,
    ...scalars.filter(Array.isArray),
  ];
}
