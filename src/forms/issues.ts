import { keysOf, type ValidationIssue } from "../schema/validator.js";
import { splitName } from "../url/names.js";

/** Thrown by an action's `run` when the server refuses its values. Make one with `invalid`. */
export class Invalid {
  constructor(readonly messages: Messages) {}
}

type Messages = Readonly<Record<string, string | readonly string[] | null | undefined>>;

/**
 * A value to throw from an action's `run`, to show the server's messages beside their controls.
 * Keys are the controls' names, and `""` is the whole form.
 *
 * @example throw invalid({ email: "is taken" });
 */
export function invalid(messages: Messages): Invalid {
  return new Invalid(messages);
}

/** A server's messages as a validator would give them. A field of `values` may be named `a.b`. */
export function issuesFrom({ messages }: Invalid, values: unknown): ValidationIssue[] {
  return Object.entries(messages).flatMap(([name, given]) => {
    const message = [given].flat()[0];
    const path = Object.hasOwn(Object(values), name) ? [name] : splitName(name);
    // They come from outside, whatever the types say, and Preact would not show an object as text.
    return message == null ? [] : { path, message: String(message) };
  });
}

/** One control may hold a whole object, as JSON. An issue inside that is also the control's own. */
export function alsoAtControls(
  issues: readonly ValidationIssue[],
  names: readonly string[],
): ValidationIssue[] {
  const controls = new Set(names.map((name) => dotted([name])));
  const copies = issues.flatMap((issue) => {
    const keys = keysOf(issue);
    const end = keys.findLastIndex((_, n) => controls.has(dotted(keys.slice(0, n + 1))));
    return end < 0 ? [] : { path: keys.slice(0, end + 1), message: issue.message };
  });
  return [...issues, ...copies];
}

/** The first message under each top-level key. */
export function messagesByField(issues: readonly ValidationIssue[]): Record<string, string> {
  const messages = new Map<string, string>();
  for (const issue of issues) {
    const [key = ""] = keysOf(issue);
    if (!messages.has(key)) messages.set(key, issue.message);
  }
  return Object.fromEntries(messages);
}

/**
 * Gives the first message for a name. Failing that, one for an item of it, as for a multi-select.
 * A form asks once for each of its controls, so the issues are indexed.
 */
export function messageFinder(
  issues: readonly ValidationIssue[],
): (name: string) => string | undefined {
  const own = new Map<string, string>();
  const ofItems = new Map<string, string>();
  for (const issue of [...issues].reverse()) {
    const keys = keysOf(issue);
    own.set(dotted(keys), issue.message);
    while (/^\d+$/.test(keys.pop() ?? "") && keys.length) ofItems.set(dotted(keys), issue.message);
  }
  return (name) => own.get(dotted([name])) ?? ofItems.get(dotted([name]));
}

/** One spelling for all the names of a place. */
function dotted(keys: readonly string[]): string {
  return keys.flatMap(splitName).join(".");
}
