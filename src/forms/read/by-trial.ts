// What a form's fields may mean to a validator that cannot be inspected, and what it said of them.
import { keysAskedFor, layoutsOf, readByTrial, type Trial } from "../../schema/read-by-trial.js";
import {
  keysOf,
  type Validation,
  type ValidationIssue,
  type Validator,
} from "../../schema/validator.js";
import { type Fields, isIndex } from "../../url/field-tree.js";
import { ownerOf } from "../../url/names.js";
import { asSpelt, readingsOf } from "../../url/scalars.js";
import { isPlainObject } from "../../url/values.js";
import {
  type Entry,
  type FormField,
  flagOf,
  isBlankEntry,
  isEmptyFile,
  isOff,
  offReadings,
} from "./form-fields.js";
import { misfitIssue, nestForm } from "./form-tree.js";

/** What valibot and arktype add to an issue. */
interface Issue extends ValidationIssue {
  kind?: string;
  code?: string;
  expected?: unknown;
}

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
  if (entries.every(isBlankEntry)) {
    // No type takes `NaN`, so its refusal says which type was expected.
    yield* parts.has("") ? [Number.NaN] : layoutsOf(field, spelt);
    if (!/^(?!.*(object|array|unknown))./i.test(expectedBy(trial))) return;
    if (!entries.length && !field.toggle) return yield undefined;
  }
  // The parts are suffixes on a scalar's name, or else they must not be dropped.
  for (const guess of leafGuesses(field, trial)) {
    if (!Array.isArray(guess) && !isPlainObject(guess)) yield guess;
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
    const placed = withoutFillers(entries).map(({ value }) => value || undefined);
    return yield* isList || files.length > 1
      ? [placed, files, files[0]]
      : [files[0], placed, files];
  }
  if (entries.length > 1) {
    yield texts;
    yield* listGuesses(withoutFillers(entries));
    const scalars = readingsOf({ texts: texts.slice(0, 1) }, "form");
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
    const isSplit =
      Array.isArray(guess) &&
      guess.length > 1 &&
      guess[0] === start &&
      guess.every((item) => typeof item === "string");
    // `Smith, John` is one item if it was chosen, or if nothing was wrong with it as one.
    const mayBeSplit =
      !/checkbox|choice/.test(`${first.from}`) &&
      trial.refusals.some((issues) => depthOf(issues) > trial.path.length);
    if (guess === undefined && flag) yield flag;
    if (!isSplit || mayBeSplit) yield guess;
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
function* listGuesses(entries: Entry[]): Generator<unknown> {
  const texts = entries.filter((entry) => !isBlankEntry(entry)).map(({ value }) => value as string);
  for (const list of readingsOf({ texts, isList: true }, "form")) {
    if (!Array.isArray(list) || list.length !== texts.length) continue;
    for (const blank of texts.length < entries.length ? ["", undefined, null] : [""]) {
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

function isWrongType({ kind, code }: Issue): boolean {
  return kind === "schema" || code === "domain" || code === "proto";
}

function depthOf(issues: Issue[]): number {
  return issues.reduce((depth, issue) => Math.max(depth, keysOf(issue).length), 0);
}

/** The type that the validator wanted for a field itself, if it has said. */
function expectedBy({ refusals, path }: Trial<FormField>): string {
  const issue: Issue | undefined = refusals
    .flat()
    .findLast((own) => isWrongType(own) && keysOf(own).length === path.length);
  return String(issue?.expected ?? "");
}

function issuesOf(trial: Trial<FormField>): ValidationIssue[] {
  const { field, refusals, path } = trial;
  const misfits = misfitsOf(trial);
  if (misfits.length) return misfits.map((part) => misfitIssue(path[0] as string, part));

  // The reading that was meant had the right type, or at least the right shape.
  const isOfWrongType = (issues: Issue[]): number => +issues.some(isWrongType);
  const [best = []] = field?.parts
    ? refusals.slice(-1)
    : [...refusals].sort(
        (a, b) =>
          isOfWrongType(a) - isOfWrongType(b) || depthOf(b) - depthOf(a) || a.length - b.length,
      );
  return best.map((issue) => ({
    message: issue.message,
    path: [...path, ...keysOf(issue).slice(path.length)],
  }));
}

function misfitsOf(trial: Trial<FormField>): FormField[] {
  const { parts, entries } = trial.field ?? {};
  const expected = expectedBy(trial);
  if (!parts || !entries || !/object|array/i.test(expected)) return [];
  const isMisfit = (key: string): boolean =>
    !key || !entries.every(isBlankEntry) || (!/object/i.test(expected) && !isIndex(key));
  return [...parts].filter(([key]) => isMisfit(key)).map(([, part]) => part);
}
