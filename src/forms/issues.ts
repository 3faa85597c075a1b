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

/** valibot and arktype also report the readings of the wrong type that were tried. Those go last. */
export function ranked(issues: readonly ValidationIssue[]): ValidationIssue[] {
  const isWrongType = (issue: ValidationIssue & { kind?: string; code?: string }): boolean =>
    issue.kind === "schema" || issue.code === "domain";
  return [...issues].sort((a, b) => +isWrongType(a) - +isWrongType(b));
}

/** One control may hold a whole object, as JSON. An issue inside that is also the control's own. */
export function alsoAtControls(
  issues: readonly ValidationIssue[],
  names: readonly string[],
): ValidationIssue[] {
  const controls = new Set(names.map((name) => splitName(name).join(".")));
  const copies = issues.flatMap((issue) => {
    const keys = keysOf(issue);
    const end = keys.findLastIndex((_, n) => controls.has(keys.slice(0, n + 1).join(".")));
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

/** The first message for a name. Failing that, one for a part of it, as for a multi-select. */
export function messageFor(issues: readonly ValidationIssue[], name: string): string | undefined {
  const wanted = splitName(name);
  let ofPart: string | undefined;
  for (const issue of issues) {
    const keys = keysOf(issue).flatMap(splitName);
    if (!wanted.every((key, depth) => key === keys[depth])) continue;
    const rest = keys.slice(wanted.length);
    if (!rest.length) return issue.message;
    if (wanted.length && rest.every((key) => /^\d+$/.test(key))) ofPart ??= issue.message;
  }
  return ofPart;
}
