// Follows a zod schema down a tree of fields. The caller supplies the reader for leaves.
import { type Field, type Fields, indexesOf, textIn } from "../url/field-tree.js";
import { fieldName } from "../url/query-string.js";
import { attempt, ownValue, type Values } from "../url/values.js";
import { type Kind, pickReading } from "./kinds.js";
import { type Convert, narrow } from "./members.js";
import { accepts } from "./validator.js";

/** The object or list that some parts make. `undefined` if they have the shape of no kind. */
export function readParts<F extends Field>(
  kinds: Kind[],
  parts: Fields<F>,
  read: Convert<F>,
  readList: (kind: Kind, keys: string[]) => unknown,
): unknown {
  const indexes = kinds.some((kind) => kind.isIndexed) && indexesOf(parts);
  const members = kinds.filter((kind) =>
    kind.isIndexed ? indexes : indexes ? kind.partAt?.(0) : kind.partAt,
  );
  const [rivals, candidates] = narrow(members, (key) => parts.get(key), read);
  return pickReading(candidates, (kind) => {
    if (!kind.isIndexed) return readObject(kind, rivals, parts, read);
    // A tuple's items keep trenamed places. After them, gaps are closed.
    const sent = indexes || [];
    const places = Object.keys(kind.shape ?? {}).map((at) => sent.find((i) => +i === +at) ?? at);
    return readList(kind, [...new Set([...places, ...sent])]);
  });
}

/** As `readParts`, for the whole of a query or form, which may hold other scripts' keys. */
export function readWhole<F extends Field>(
  kinds: Kind[],
  tree: Fields<F>,
  read: Convert<F>,
): unknown {
  const [rivals, candidates] = narrow(kinds, (key) => tree.get(key), read);
  return pickReading(candidates, (kind) => {
    const { shape = {}, partAt, preprocess } = kind;
    const input = readObject(kind, rivals, tree, read);
    const others = [...tree].filter(([key]) => !ownValue(shape, key));
    for (const [key, { parts }] of others) {
      // An undeclared key is passed on only to a loose object or record that will take it.
      const schema = !parts && partAt?.(key);
      if (schema && !accepts(schema, input[key])) delete input[key];
    }
    if (!preprocess) return input;

    // A `preprocess` of the whole may read keys that the object lacks. It is tried on trenamed texts,
    // and each key that it uses up is passed on, converted as the field that it becomes.
    const trial: Values = Object.create(null);
    for (const [key, { texts }] of tree) trial[key] = input[key] ?? (texts[1] ? texts : texts[0]);
    const output = (attempt(() => preprocess({ ...trial })) ?? trial) as Values;
    for (const [key, field] of others.filter(([key]) => !Object.hasOwn(output, key))) {
      const renamed = Object.keys(shape).find((name) => ownValue(output, name) === trial[key]);
      input[key] = renamed ? read(shape[renamed], field) : trial[key];
      if (renamed && !tree.has(renamed)) delete input[renamed];
    }
    return input;
  });
}

function readObject<F extends Field>(
  { shape = {}, partAt }: Kind,
  rivals: Kind[],
  parts: Fields<F>,
  read: Convert<F>,
): Values {
  // No prototype, so that `__proto__` and `constructor` are keys like any other.
  const input: Values = Object.create(null);
  for (const key of new Set([...Object.keys(shape), ...parts.keys()])) {
    const schema = partAt?.(key);
    const field = parts.get(fieldName(key));
    // A rival's key is passed on, so that a strict member cannot match by ignoring it.
    const isOfRival = !schema && rivals.some((rival) => ownValue(rival.shape ?? {}, key));
    const value = schema ? read(schema, field) : isOfRival ? textIn(field as F) : undefined;
    if (value !== undefined) input[key] = value;
  }
  return input;
}
