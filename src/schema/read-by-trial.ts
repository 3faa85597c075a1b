import type { Field } from "../url/query-string.js";
import type { Values } from "../url/values.js";
import { type Fields, gatherBrackets, inOrder } from "./brackets.js";
import { READERS, toText } from "./scalars.js";
import {
  keysOf,
  type Validation,
  type ValidationIssue,
  type Validator,
  validate,
} from "./validator.js";

/**
 * For a validator that cannot be inspected. Every key starts as text, and each round moves all the
 * refused keys on to their next reading, so the number of rounds does not grow with the query.
 */
export function readByTrial(validator: Validator, given: Fields): Validation {
  const fields = new Map([...given, ...gatherBrackets(given)]);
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

/** Everything that a field may mean, the likeliest first. `undefined` is absence. */
export function readingsOf(field: Field | undefined): unknown[] {
  if (!field) return [[]];
  const { texts, isList, isExact, isForm } = field;
  if (field.readings) return field.readings();
  if (field.parts) {
    return [assemble(field, String), assemble(field, asSpelt), ...(isForm ? [] : [undefined, []])];
  }

  const [first] = texts;
  const readers = Object.values(READERS);
  const lists = readers
    .map((read) => texts.map((text) => read(text ?? "", field)))
    .filter((items) => !items.includes(undefined));
  const scalars = readers
    .map((read) => read((isForm && read === READERS.boolean ? texts.at(-1) : first) ?? "", field))
    .filter((value) => value !== undefined);
  const items = texts.length === 1 ? (first ?? "").split(",") : texts.map(String);
  const looseLists = isExact ? [] : [items, items.map(asSpelt)];

  if (isList || texts.length > 1) return [...lists, ...scalars, ...looseLists];
  if (first === null) return [null, "", true, undefined];
  if (isExact ? !first : !first?.trim()) return [first, [first], undefined, []];
  // `tag=[]` is a list of one text before it is an empty list in JSON.
  return [
    ...scalars.filter((value) => !Array.isArray(value)),
    ...lists,
    ...scalars.filter(Array.isArray),
    ...looseLists,
  ];
}

/** The value other than a string that `href` spells exactly so, else the text. */
function asSpelt(text: string | null): unknown {
  const values = ["number", "boolean", "date"].map((type) => READERS[type]?.(text ?? ""));
  return values.find((value) => value !== undefined && toText(value) === text) ?? text;
}

function assemble(
  { texts, isList, parts, readings }: Field,
  read: (text: string | null) => unknown,
): unknown {
  if (readings) return readings()[0];
  if (!parts) return isList || texts.length > 1 ? texts.map(read) : read(texts[0] ?? "");
  return (
    inOrder(parts)?.map((part) => assemble(part, read)) ??
    Object.fromEntries([...parts].map(([key, part]) => [key, assemble(part, read)]))
  );
}
