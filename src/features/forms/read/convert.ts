// Converts a form's field to what its zod schema expects, where that differs from a query.
import { fits, has, type Kind } from "../../../base/schema/kinds.js";
import { readAbsent, readItem, readLeaf } from "../../../base/schema/read-leaf.js";
import { readParts } from "../../../base/schema/read-tree.js";
import { accepts, type Validator, validate } from "../../../base/schema/validator.js";
import { encode } from "../../../base/schema/write-field.js";
import { acceptsAbsence, kindsOf, typeOf } from "../../../base/schema/zod.js";
import {
  assemble,
  type Fields,
  indexesOf,
  isIndex,
  trimEnd,
} from "../../../base/url/field-tree.js";
import { splitName } from "../../../base/url/names.js";
import { isBlank } from "../../../base/url/scalars.js";
import { attempt, isPlainObject } from "../../../base/url/values.js";
import { likeliest, spelt } from "./by-trial.js";
import {
  addEntry,
  decidingEntry,
  type Entry,
  emptyField,
  type FormField,
  fileOf,
  flagOf,
  isBlankEntry,
  isEmptyFile,
  isLeftBlank,
  isOff,
  offReadings,
  splitEmails,
  splitsItem,
  withEmptyUploads,
} from "./form-fields.js";
import { findField } from "./form-tree.js";

/** Stands in the input for a list or object that has no place for these parts. */
class Misfit {
  constructor(readonly parts: FormField[]) {}
}

export function misfitsIn(value: unknown): FormField[] {
  if (value instanceof Misfit) return value.parts;
  return Array.isArray(value) || isPlainObject(value)
    ? Object.values(value).flatMap(misfitsIn)
    : [];
}

/** For each list that was made of parts, the index that each item had in its name. */
export const sentIndexes: WeakMap<unknown[], string[]> = /* @__PURE__ */ new WeakMap();

export function convert(schema: Validator | undefined, field: FormField | undefined): unknown {
  if (!schema || !field) return readAbsent(schema);
  const kinds = kindsOf(schema);
  const { parts, entries } = field;
  if (parts && kinds.some((kind) => kind.partAt)) {
    const value = convertParts(kinds, field, parts);
    return isSkipped(schema, field, value) ? clear(schema) : value;
  }
  if (parts && !entries.length && kinds.some((kind) => kind.isOpaque)) {
    const [texts, values] = [assemble(field, likeliest), assemble(field, spelt)];
    return !fits(kinds, texts) && fits(kinds, values) ? values : texts;
  }

  const isFlag = kinds.some((kind) => has(kindsOf(kind.codec?.out ?? kind.schema), "boolean"));
  if (isOff(field) && (!entries.length || isFlag)) return convertOff(schema, field, isFlag);
  if (!entries.length) return field.isUnanswered ? clear(schema) : readAbsent(schema);

  const list = kinds.find((kind) => kind.type === "array");
  const addresses = list && splitEmails(field);
  const strings = kinds.filter((kind) => kind.type === "string");
  if (addresses && !fits(strings, field.texts[0])) return convert(schema, addresses);
  if (!list && entries.length > 1 && has(kinds, "object") && !has(kinds, "string")) {
    return convertRepeated(schema, field);
  }
  if (list && entries.length > 1 && entries.some(needsOwnReading)) {
    const items = convertItems(list, itemsOf(field));
    return items.length || field.isList ? items : readAbsent(schema);
  }
  const file = fileOf(field);
  if (file) return list ? [file] : file;
  const counted = isFlag ? (entries.at(-1) as Entry) : decidingEntry(field);
  const isWhole = list || (!isFlag && counted === entries[0]);
  return convertTexts(schema, isWhole ? field : fieldOf(field, counted), isFlag);
}

/** Whether an object or tuple was left blank, is not valid like that, and need not be there. */
function isSkipped(schema: Validator, field: FormField, value: unknown): boolean {
  if (has(kindsOf(schema), "array") || !(acceptsAbsence(schema) || takesNull(schema))) return false;
  return isLeftBlank(field) && !misfitsIn(value).length && !fits(kindsOf(schema), value);
}

/** No value, for a field that is in the form: `null` if it takes that and may not be absent. */
function clear(schema: Validator): unknown {
  return readAbsent(schema) ?? (!acceptsAbsence(schema) && takesNull(schema) ? null : undefined);
}

/** `z.coerce` takes `null` too, but makes a 0 of it. */
function takesNull(schema: Validator): boolean {
  const isNullable = kindsOf(schema).some((kind) => kind.type === "null" || kind.isOpaque);
  return isNullable && accepts(schema, null);
}

/** One name repeated is a tuple's items, unless it holds JSON. A blank must not hide that JSON. */
function convertRepeated(schema: Validator, field: FormField): unknown {
  const tuple = kindsOf(schema).find((kind) => kind.isIndexed);
  const items = itemsOf(field);
  const sent = items.find(({ entries }) => !entries.every(isBlankEntry));
  const isItems = tuple && sent && !/^\s*[[{]/.test(sent.texts[0] ?? "");
  return isItems ? convertItems(tuple, items) : convert(schema, sent ?? items[0]);
}

/** Whether an item is a file or a blank, which the reader of queries does not handle as forms need. */
function needsOwnReading(entry: Entry): boolean {
  return entry.from === "file" || isBlankEntry(entry);
}

function itemsOf(field: FormField): FormField[] {
  return field.entries.map((entry) => fieldOf(field, entry));
}

function fieldOf({ name }: FormField, entry: Entry): FormField {
  const field = emptyField(name);
  addEntry(field, entry);
  return field;
}

function convertTexts(schema: Validator, field: FormField, isFlag: boolean): unknown {
  const value = readLeaf(schema, field, "form");
  if (splitsItem(field, value) && !has(kindsOf(schema), "object")) return field.texts;
  const isTicked = field.entries.at(-1)?.from === "checkbox";
  if (isFlag && isTicked && !(fits(kindsOf(schema), value) && accepts(schema, value))) {
    return encode(schema, flagOf(field));
  }
  const isCleared =
    field.entries.every(isBlankEntry) && !acceptsAbsence(schema) && !accepts(schema, value);
  return isCleared && takesNull(schema) ? null : value;
}

/** A form leaves out a checkbox that is not ticked, and a multi-select with no choice. */
function convertOff(schema: Validator, field: FormField, isFlag: boolean): unknown {
  const kinds = kindsOf(schema);
  if (field.toggle === "custom" && !isFlag) return readAbsent(schema);
  if (has(kinds, "array")) return [];

  // A `preprocess` or custom check may test for presence, and would take `false` as ticked.
  const step = kinds.find((kind) => kind.isRaw || kind.isOpaque)?.schema;
  const outputFor = (value: unknown): unknown => step && attempt(() => validate(step, value).value);
  if (outputFor(false) !== false && outputFor(undefined) === false) return undefined;

  if (isFlag) return encode(schema, false);
  const [guess] = offReadings(field);
  return !kinds[0] || accepts(kinds[0].schema, guess) ? guess : undefined;
}

function convertParts(kinds: Kind[], field: FormField, parts: Fields<FormField>): unknown {
  // A blank may stand in for a list with no rows. Any other value contradicts the parts.
  if (!field.entries.every(isBlankEntry)) return new Misfit([...parts.values()]);
  if (parts.has("")) return new Misfit([parts.get("") as FormField]);
  const unplaced = misfitsInRecord(kinds, parts);
  if (unplaced.length) return new Misfit(unplaced);

  const value = readParts(kinds, withDottedNames(kinds, parts), convert, (kind, sent) => {
    const all = withEmptyUploads(field);
    const keys = (field.emptyUploads && !kind.shape && indexesOf(all)) || sent;
    const items = keys.map((key) => all.get(key));
    const misfits = items.flatMap((item, index) => misfitsAsItem(kind.partAt?.(index), item));
    return misfits.length ? new Misfit(misfits) : convertItems(kind, items, keys);
  });
  const strays = [...parts].filter(([key]) => !isIndex(key));
  return value ?? new Misfit((strays.length ? strays : [...parts]).map(([, part]) => part));
}

/** An object ignores the keys that it does not declare, but a record must accept every key. */
function misfitsInRecord(kinds: Kind[], parts: Fields<FormField>): FormField[] {
  const [record, other] = kinds.filter((kind) => kind.partAt);
  if (other || !record || typeOf(record.schema) !== "record") return [];
  return [...parts].flatMap(([key, part]) =>
    isLeftBlank(part) ? [] : misfitsAsItem(record.partAt?.(key), part),
  );
}

/** An item past a tuple's end has no place. Nor have parts that are all there is of a scalar item. */
function misfitsAsItem(schema: Validator | undefined, item: FormField | undefined): FormField[] {
  if (!schema) return [item as FormField];
  if (!item?.parts || item.entries.length || item.toggle) return [];
  return kindsOf(schema).some((kind) => kind.partAt || kind.isOpaque)
    ? []
    : [...item.parts.values()];
}

/** Finds a nested field that is itself named `a.b`, where the tree has `b` as a part of `a`. */
function withDottedNames(kinds: Kind[], parts: Fields<FormField>): Fields<FormField> {
  const found = kinds
    .flatMap(({ shape = {} }) => Object.keys(shape))
    .filter((name) => /[[.]/.test(name))
    .flatMap((name): [string, FormField][] => {
      const field = findField(parts, splitName(name));
      return field ? [[name, field]] : [];
    });
  return found.length ? new Map([...found, ...parts]) : parts;
}

/** A blank item keeps its place, so that the lists of a table's columns stay in step. */
function convertItems(
  { partAt, shape = {}, minLength }: Kind,
  fields: (FormField | undefined)[],
  keys?: string[],
): unknown[] {
  const items = fields.map((field, index) => {
    const schema = partAt?.(index) as Validator;
    // Under a repeated name, a text is one item even if an item is a list.
    const text = keys ? undefined : field?.texts.find((own) => !isBlank(own));
    const value = text ? readItem(kindsOf(schema), text, "form") : convert(schema, field);
    const isPlaced = index in shape;
    return {
      value,
      key: keys?.[index] ?? `${index}`,
      isPlaced,
      ...classifyBlankItem(schema, field, value),
    };
  });
  const end = items.findLastIndex(({ isEmpty, isPlaced }) => isPlaced || !isEmpty) + 1;
  const kept = items.slice(0, end).filter(({ isFiller, isPlaced }) => isPlaced || !isFiller);
  const [untrimmed, sent] = [kept.map(({ value }) => value), kept.map(({ key }) => key)];
  const values = trimEnd(untrimmed, minLength);
  if (keys) sentIndexes.set(values, sent);
  return values;
}

/** An empty item is dropped at the end of its list. A filler is dropped anywhere in it. */
function classifyBlankItem(
  schema: Validator,
  field: FormField | undefined,
  value: unknown,
): { isEmpty?: boolean; isFiller?: boolean } {
  const entries = field?.entries ?? [];
  const isEmpty = value === undefined;
  if (field?.parts || field?.isUnanswered) return { isEmpty };
  if (!entries.length) return { isEmpty, isFiller: isEmpty };
  if (entries.every(isEmptyFile)) return { isEmpty: true, isFiller: !accepts(schema, value) };
  const isText = typeof value === "string" && accepts(schema, value);
  const isBlankItem = entries.every(isBlankEntry) && !isText && !field?.toggle;
  return {
    isEmpty: isBlankItem,
    isFiller: isBlankItem && entries.every(({ from }) => from === "hidden"),
  };
}
