import { type Field, type Fields, nestQuery, trimEnd } from "../url/field-tree.js";
import { ownerOf } from "../url/names.js";
import { depthIssues, type Place, readingsOf, speltIn } from "../url/scalars.js";
import { declaredBy, fits, objectsAmong } from "./kinds.js";
import { keysAskedFor, layoutsOf, readByTrial } from "./read-by-trial.js";
import { readAbsent, readLeaf } from "./read-leaf.js";
import { readParts, readWhole } from "./read-tree.js";
import { keysOf, type Validation, type Validator, validate } from "./validator.js";
import { kindsOf } from "./zod.js";

/** Converts the texts of a query or of path params for an object validator, and validates them. */
export function readFields(validator: Validator, fields: Fields, place?: Place): Validation {
  const objects = objectsAmong(kindsOf(validator));
  const declared = objects[0] ? declaredBy(objects) : keysAskedFor(validator, fields);
  const tree = nestQuery(fields, (name) => {
    if (declared.has(name)) return undefined;
    // An opaque validator may accept keys that it never reads. Those nest by brackets, not by dots.
    return ownerOf(name, (start) => declared.has(start)) ?? (objects[0] ? "" : name.split("[")[0]);
  });
  // Parts that are invalid may be another script's keys, so they are ignored.
  const read = (schema: Validator | undefined, field?: Field): unknown => {
    const value = readField(schema, field, place);
    return field?.parts && !fits(kindsOf(schema), value) ? readAbsent(schema) : value;
  };
  const result = objects[0]
    ? validate(validator, readWhole(objects, tree, read))
    : guess(validator, tree, place);
  return result.issues ? { issues: [...depthIssues(fields), ...result.issues] } : result;
}

function readField(schema: Validator | undefined, field?: Field, place?: Place): unknown {
  const kinds = kindsOf(schema);
  const parts = kinds.some((kind) => kind.partAt) && field?.parts;
  if (!parts) return field ? readLeaf(schema, field, place) : readAbsent(schema);
  return readParts(kinds, parts, readField, ({ partAt, shape, minLength }, keys) => {
    const items = keys.map((key, index) => readField(partAt?.(index), parts.get(key)));
    return shape ? trimEnd(items, minLength) : items.filter((item) => item !== undefined);
  });
}

function guess(validator: Validator, tree: Fields, place: Place): Validation {
  const guessesFor = (field: Field): Iterator<unknown> =>
    field.parts ? layoutsOf(field, speltIn) : readingsOf(field, place).values();
  // Which reading was meant is unknown, so report the text and the likeliest conversion.
  const result = readByTrial(validator, tree, guessesFor, ({ refusals }) =>
    [...new Map(refusals.flat().map((issue) => [issue.message, issue])).values()].slice(0, 2),
  );
  const refused = new Set(result.issues?.map((issue) => keysOf(issue)[0]));
  const rest = [...tree].filter(([key, { parts }]) => !parts || !refused.has(key));
  return rest.length < tree.size ? guess(validator, new Map(rest), place) : result;
}
