// What a form's fields may mean to a validator that cannot be inspected.
import {
  keysAskedFor,
  layoutsOf,
  readByTrial,
  type Trial,
} from "../../../base/schema/read-by-trial.js";
import type { Validation, Validator } from "../../../base/schema/validator.js";
import { assemble, type Fields, indexesOf } from "../../../base/url/field-tree.js";
import { ownerOf } from "../../../base/url/names.js";
import { asSpelt, readingsOf } from "../../../base/url/scalars.js";
import { isPlainObject } from "../../../base/url/values.js";
import {
  decidingEntry,
  type Entry,
  type FormField,
  fileOf,
  flagOf,
  isBlankEntry,
  isChosen,
  isEmptyFile,
  isLeftBlank,
  isOff,
  offReadings,
  splitEmails,
  splitsItem,
  withEmptyUploads,
} from "./form-fields.js";
import { nestForm } from "./form-tree.js";
import { isItem, issuesOf, wantsList, wantsScalar, wasRefusedInside } from "./refusals.js";

export function readByGuessing(validator: Validator, fields: Fields<FormField>): Validation {
  const asked = keysAskedFor(validator, fields);
  const unasked: Fields<FormField> = new Map();
  const tree = nestForm(fields, (name) => {
    if (asked.has(name)) return undefined;
    const owner = ownerOf(name, (start) => asked.has(start));
    if (owner) return owner;
    // The validator may not have got as far as this field, so it is offered both ways.
    unasked.set(name, fields.get(name) as FormField);
    return /^[^[.]+(?=[[.])/.exec(name)?.[0];
  });
  return readByTrial(validator, new Map([...unasked, ...tree]), guessesFor, issuesOf);
}

function* guessesFor(field: FormField, trial: Trial<FormField>): Generator<unknown> {
  const { parts, entries } = field;
  if (!parts) return yield* leafGuesses(field, trial);
  if (field.emptyUploads) yield* uploadGuesses(field, trial);
  if (entries.every(isBlankEntry)) {
    yield* wholeGuesses(field, parts, trial);
    // No type takes `NaN`, so its refusal says which type was expected.
    yield* parts.has("") ? [Number.NaN] : layoutsOf(field, spelt);
    if (!wantsScalar(trial)) return;
    // A field can be absent beside its suffixes, but an item must not vanish from its list.
    if (!entries.length && !field.toggle) return yield* isItem(trial) ? [] : [undefined];
  }
  // The parts are suffixes on a scalar's name, or else they must not be dropped.
  for (const guess of leafGuesses(field, trial)) {
    if (!Array.isArray(guess) && !isPlainObject(guess)) yield guess;
  }
}

/** A list of files in which each input with no file keeps its place. */
function* uploadGuesses(field: FormField, trial: Trial<FormField>): Generator<unknown> {
  const parts = withEmptyUploads(field);
  const entries = indexesOf(parts)?.flatMap((key) => parts.get(key)?.entries.at(-1) ?? []);
  if (entries?.length !== parts.size) return;
  yield Number.NaN;
  if (wantsList(trial)) yield* placedFiles(entries);
}

function placedFiles(entries: Entry[]): unknown[][] {
  const items = withoutFillers(entries);
  return [undefined, null].map((blank) => items.map(({ value }) => value || blank));
}

/** Readings that no trial of a single part can lead to, since they leave parts out. */
function* wholeGuesses(
  field: FormField,
  parts: Fields<FormField>,
  trial: Trial<FormField>,
): Generator<unknown> {
  const items = indexesOf(parts)?.map((key) => parts.get(key) as FormField);
  if (!items) {
    if (parts.has("") || field.entries.length || field.toggle || !isLeftBlank(field)) return;
    yield assemble(field, likeliest);
    yield assemble(field, (leaf) => likeliest(leaf, () => undefined));
    // A row must not vanish from the end of its list.
    if (!isItem(trial)) yield* [undefined, null];
  } else if (items.some(isOff) && items.every(({ toggle }) => toggle === "checkbox")) {
    yield Number.NaN;
    if (!wantsList(trial)) return;
    yield items.map((item) => flagOf(item) ?? false);
    if (!wasRefusedInside(trial)) return;
    yield* listGuesses(
      items.map((item) => item.entries.at(-1) ?? { value: "" }),
      [undefined],
    );
    yield* listGuesses(items.flatMap(({ entries }) => entries.filter(isChosen)));
  }
}

function* leafGuesses(field: FormField, trial: Trial<FormField>): Generator<unknown> {
  const { entries, texts, isList } = field;
  const [first] = entries;
  const flag = flagOf(field);
  if (!first || isOff(field))
    return yield* [...(first ? [first.value, texts] : []), ...offReadings(field)];

  if (entries.some(({ from }) => from === "file")) {
    const files = entries.filter((entry) => !isEmptyFile(entry)).map(({ value }) => value);
    const lists = [...placedFiles(entries), files];
    const scalar = fileOf(field) ?? files[0];
    return yield* isList || files.length > 1 ? [...lists, scalar] : [scalar, ...lists];
  }
  const addresses = splitEmails(field)?.texts;
  if (addresses) return yield* addresses[0] ? [first.value, addresses] : ["", undefined, null, []];
  if (entries.length > 1) {
    yield texts;
    if (!isList && entries.every(isBlankEntry)) yield* [first.value, undefined];
    yield* listGuesses(withoutFillers(entries));
    const scalars = readingsOf({ texts: [decidingEntry(field).value as string] }, "form");
    yield* scalars.filter(
      (value) => value !== undefined && typeof value !== "boolean" && !Array.isArray(value),
    );
    if (flag !== undefined) yield flag;
    return;
  }
  if (isBlankEntry(first))
    return yield* isList ? [texts, first.value, []] : [first.value, texts, undefined, null, []];

  const [start] = (first.value as string).split(",");
  for (const guess of readingsOf(field, "form")) {
    if (splitsItem(field, guess)) continue;
    const isSplit =
      Array.isArray(guess) &&
      guess.length > 1 &&
      guess[0] === start &&
      guess.every((item) => typeof item === "string");
    // `Smith, John` is one item if it was chosen, or if nothing was wrong with it as one.
    if (guess === undefined && flag) yield flag;
    if (!isSplit || (!isChosen(first) && wasRefusedInside(trial))) yield guess;
  }
  if (flag) yield flag;
}

/** The entries without the blanks of hidden inputs, and those at the end. */
function withoutFillers(entries: Entry[]): Entry[] {
  return entries
    .slice(0, entries.findLastIndex((entry) => !isBlankEntry(entry)) + 1)
    .filter((entry) => entry.from !== "hidden" || !isBlankEntry(entry));
}

/** The lists that some entries may be, with each blank in its place. */
function* listGuesses(entries: Entry[], blanks = ["", undefined, null]): Generator<unknown> {
  const texts = entries.filter((entry) => !isBlankEntry(entry)).map(({ value }) => value as string);
  for (const list of readingsOf({ texts, isList: true }, "form")) {
    if (!Array.isArray(list) || list.length !== texts.length) continue;
    for (const blank of texts.length < entries.length ? blanks : [""]) {
      let next = 0;
      yield entries.map((entry) => (isBlankEntry(entry) ? blank : list[next++]));
    }
  }
}

/** A leaf with its texts as they are. */
export function likeliest(field: FormField, read = (value: string): unknown => value): unknown {
  if (!field.entries.length) return offReadings(field)[0];
  const values = field.entries.map(({ value }) =>
    typeof value === "string" ? read(value) : value,
  );
  return field.isList || values.length > 1 ? values : values[0];
}

/** A leaf with each text as the type that it looks like, and a lone `on` as a ticked checkbox. */
export function spelt(field: FormField): unknown {
  const value = likeliest(field, asSpelt);
  return value === "on" && field.toggle ? true : value;
}
