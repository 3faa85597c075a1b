// For a validator that cannot be inspected. Each round moves every field that was refused, however
// deep, on to its next reading, so the number of rounds does not grow with the input.
import { assemble, type Field, type Fields, indexesOf, trimEnd } from "../url/field-tree.js";
import type { Values } from "../url/values.js";
import type { Validation, ValidationIssue, Validator } from "./validator.js";
import { accepts, keysOf, validate } from "./validator.js";

/** The state of one field's trials. `field` is absent for a required key that was not sent. */
export interface Trial<F extends Field> {
  field: F | undefined;
  reading?: unknown;
  untried?: Iterator<unknown>;
  /** The issues of each reading that was refused. */
  refusals: ValidationIssue[][];
  /** The keys that lead to the field, with indexes as they were sent. */
  path: string[];
  parts: Map<string, Trial<F>>;
}

/** A reading composed of the parts' own readings: a list of `indexes`, or else an object. */
class Layout {
  constructor(readonly indexes?: string[]) {}
}

/** `guess` gives a field's readings, the likeliest first. `report` gets one that has none left. */
export function readByTrial<F extends Field>(
  validator: Validator,
  tree: Fields<F>,
  guess: (field: F, trial: Trial<F>) => Iterator<unknown>,
  report: (trial: Trial<F>) => ValidationIssue[],
): Validation {
  function partOf({ field: parent, parts, path }: Trial<F>, key: string): Trial<F> {
    if (!parts.has(key)) {
      const field = parent?.parts?.get(key);
      const trial: Trial<F> = { field, refusals: [], path: [...path, key], parts: new Map() };
      // A missing key may be an empty list.
      trial.untried = field ? guess(field, trial) : [undefined, []].values();
      advance(trial);
      parts.set(key, trial);
    }
    return parts.get(key) as Trial<F>;
  }
  function inputOf(trial: Trial<F>): unknown {
    const { reading, field, parts } = trial;
    if (!(reading instanceof Layout)) return reading;
    if (reading.indexes) return trimEnd(reading.indexes.map((key) => inputOf(partOf(trial, key))));
    const input: Values = Object.create(null);
    for (const key of new Set([...(field?.parts?.keys() ?? []), ...parts.keys()])) {
      const value = inputOf(partOf(trial, key));
      if (value !== undefined) input[key] = value;
    }
    return input;
  }
  /** The deepest field that an issue is about. For an item that was not sent, that is its list. */
  function trialAt(keys: string[]): Trial<F> {
    let trial = whole;
    for (const key of keys) {
      const { reading, field } = trial;
      if (!(reading instanceof Layout)) break;
      const sent = reading.indexes?.[+key] ?? key;
      if (reading.indexes && !field?.parts?.has(sent)) break;
      trial = partOf(trial, sent);
    }
    return trial;
  }

  const whole: Trial<F> = {
    field: { parts: tree } as F,
    refusals: [],
    path: [],
    parts: new Map(),
    reading: new Layout(),
  };
  for (;;) {
    const result = validate(validator, inputOf(whole));
    if (!result.issues) return result;
    const refused = new Set<Trial<F>>();
    for (const issue of result.issues) {
      const trial = trialAt(keysOf(issue));
      if (!refused.has(trial)) trial.refusals.push([]);
      trial.refusals.at(-1)?.push(issue);
      refused.add(trial);
    }
    if (![...refused].filter(advance).length) return { issues: [...refused].flatMap(report) };
  }
}

function advance<F extends Field>(trial: Trial<F>): boolean {
  const next = trial.untried?.next();
  if (!next || next.done) return false;
  trial.reading = next.value;
  return true;
}

/** The readings of a field with parts. `spell` gives a leaf's, for a union whose issue has no path. */
export function* layoutsOf<F extends Field>(field: F, spell: (leaf: F) => unknown): Generator {
  const indexes = indexesOf(field.parts as Fields);
  const length = Number(indexes?.at(-1)) + 1;
  // Indexes with gaps may be a record's keys or, if they are small, places in a tuple.
  if (indexes && length > indexes.length) {
    yield new Layout();
    if (length <= 100) yield new Layout(Array.from({ length }, (_, index) => `${index}`));
  }
  yield new Layout(indexes);
  yield assemble(field, spell);
  yield new Layout(indexes);
}

/** The keys that a validator reads, to tell whether `a.b` is a key or a part of `a`. */
export function keysAskedFor(validator: Validator, fields: Fields): Set<unknown> {
  const asked = new Set();
  const plain = [...fields].filter(([name]) => !/[[.]/.test(name));
  const input = Object.fromEntries(plain.map(([name, { texts }]) => [name, texts[0]]));
  const get = (_: object, key: string): unknown => asked.add(key) && input[key];
  if (plain.length < fields.size) accepts(validator, new Proxy(input, { get, has: () => true }));
  return asked;
}
