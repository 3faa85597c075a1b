// For a validator that cannot be inspected. Each round moves every field that was refused, however
// deep, on to its next reading, so the number of rounds does not grow with the input.
import { assemble, type Field, type Fields, indexesOf, trimEnd } from "../url/field-tree.js";
import type { Values } from "../url/values.js";
import type { Validation, ValidationIssue, Validator } from "./validator.js";
import { accepts, keysOf, validate } from "./validator.js";

/** How far the trials of one field have got. It has no `field` if the validator missed its key. */
export interface Trial<F extends Field> {
  field: F | undefined;
  reading?: unknown;
  untried?: Iterator<unknown>;
  /** The issues of each reading that was refused, and the keys that lead here as they were sent. */
  refusals: ValidationIssue[][];
  path: string[];
  parts: Map<string, Trial<F>>;
}

/** The reading that is made of the readings of a field's parts: a list of these, or an object. */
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
  function start(field: F | undefined, readings?: unknown[]): Trial<F> {
    const trial: Trial<F> = { field, refusals: [], path: [], parts: new Map() };
    // No key is how an empty list is sent.
    trial.untried = readings?.values() ?? (field ? guess(field, trial) : [undefined, []].values());
    advance(trial);
    return trial;
  }
  function partOf({ field, parts }: Trial<F>, key: string): Trial<F> {
    if (!parts.has(key)) parts.set(key, start(field?.parts?.get(key)));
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
  /** The deepest field that an issue is about. An item that was not sent is its list's fault. */
  function blame(keys: string[]): Trial<F> {
    let trial = whole;
    const path: string[] = [];
    for (const key of keys) {
      const { reading, field } = trial;
      if (!(reading instanceof Layout)) break;
      const sent = reading.indexes?.[+key] ?? key;
      if (reading.indexes && !field?.parts?.has(sent)) break;
      trial = partOf(trial, sent);
      path.push(sent);
    }
    return Object.assign(trial, { path });
  }

  const whole = start({ parts: tree } as F, [new Layout()]);
  for (;;) {
    const result = validate(validator, inputOf(whole));
    if (!result.issues) return result;
    const refused = new Set<Trial<F>>();
    for (const issue of result.issues) {
      const trial = blame(keysOf(issue));
      if (!refused.has(trial)) trial.refusals.push([]);
      trial.refusals.at(-1)?.push(issue);
      refused.add(trial);
    }
    if (![...refused].filter(advance).length) return { issues: [...refused].flatMap(report) };
  }
}

function advance<F extends Field>(trial: Trial<F>): boolean {
  const next = trial.untried?.next();
  if (!next?.done) trial.reading = next?.value;
  return !next?.done;
}

/** The readings of a field with parts. `spell` gives a leaf's, for a union that blames no part. */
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

/** The keys that a validator looks for, where it matters whether `a.b` is one or a part of `a`. */
export function keysAskedFor(validator: Validator, fields: Fields): Set<unknown> {
  const asked = new Set();
  const plain = [...fields].filter(([name]) => !/[[.]/.test(name));
  const input = Object.fromEntries(plain.map(([name, { texts }]) => [name, texts[0]]));
  const get = (_: object, key: string): unknown => asked.add(key) && input[key];
  if (plain.length < fields.size) accepts(validator, new Proxy(input, { get, has: () => true }));
  return asked;
}
