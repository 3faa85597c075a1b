import { keysOf, type ValidationIssue } from "../../base/schema/validator.js";
import { splitName } from "../../base/url/names.js";
import { isPlainObject } from "../../base/url/values.js";

export interface FormIssue extends ValidationIssue {
  /** Set if it comes from the app's own check, such as a `refine`, which may compare fields. */
  readonly isCustom?: boolean | undefined;
}

/** A validator's issue at another path. zod, arktype and valibot each name a custom check their way. */
export function issueAt(path: string[], issue: FormIssue): FormIssue {
  const { code, type } = issue as { code?: string; type?: string };
  const isCustom = issue.isCustom ?? /^(custom|predicate|(\w+_)?check)$/.test(code ?? type ?? "");
  return { path, message: issue.message, isCustom };
}

/** Thrown by an action's `run` when the server refuses its values. Make one with `invalid`. */
export class Invalid {
  constructor(readonly messages: [name: string, message: string][]) {}
}

interface Messages {
  readonly [name: string]: Message;
}

type Message = string | Messages | readonly Message[] | null | undefined;

/** Stops at a circular object. No form is this deep. */
const MAX_DEPTH = 32;

/**
 * A value to throw from an action's `run`, to show the server's messages beside their controls.
 * Keys are the controls' names, and `""` is the whole form.
 *
 * @example throw invalid({ email: "is taken" });
 */
export function invalid(messages: Messages): Invalid | Error {
  // The messages come from a server, so their type is not trusted.
  const entries = isPlainObject(messages) ? Object.entries(messages) : [];
  const found = entries.flatMap(([name, given]) => messagesIn(given, name, 0));
  if (found.length) return new Invalid(found);
  return new Error('invalid() was given no message. It takes an object: { email: "is taken" }.');
}

/** The texts in a list are all for its own name. Objects, also in a list, go on to longer names. */
function messagesIn(given: unknown, name: string, depth: number): Invalid["messages"] {
  if (given == null || depth > MAX_DEPTH) return [];
  const isList = Array.isArray(given);
  if (!isList && !isPlainObject(given)) return [[name, String(given)]];
  return Object.entries(given).flatMap(([key, part]) => {
    const isOwn = !name || (isList && typeof part !== "object");
    return messagesIn(part, isOwn ? name : `${name}.${key}`, depth + 1);
  });
}

/** A server's messages as a validator would give them. A field of `values` may be named `a.b`. */
export function issuesFrom({ messages }: Invalid, values: unknown): ValidationIssue[] {
  return messages.map(([name, message]) => ({
    path: Object.hasOwn(Object(values), name) ? [name] : splitName(name),
    message,
  }));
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
    return end < 0 || end === keys.length - 1 ? [] : issueAt(keys.slice(0, end + 1), issue);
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
export function dotted(keys: readonly string[]): string {
  // Revalidation calls this several times for each issue at each keystroke, and most keys are plain.
  const isPlain = keys.every((key) => /^[^.[]+$/.test(key));
  return (isPlain ? keys : keys.flatMap(splitName)).join(".");
}
