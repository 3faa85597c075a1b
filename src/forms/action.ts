import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import type { RegisteredContext } from "../match/register.js";
import {
  keysOf,
  type Validation,
  type ValidationIssue,
  type Validator,
  validate,
} from "../schema/validator.js";
import { readForm } from "./read-form.js";

/** What `useAction` takes. */
export interface ActionOptions<Input, Output, Result> {
  /** An object schema, written as for a query. */
  validator: Validator<Input, Output>;
  /** Makes the change. It may return a result, or throw a redirect. */
  run(values: Output, args: { context: RegisteredContext }): Result;
}

type KeysOf<Values> = Values extends unknown ? keyof Values & string : never;

/** A write that a form or code can start. Its members keep their identity across renders. */
export interface Action<Input = unknown, Result = unknown> {
  /** For `<form onSubmit>`. Resolves whether it succeeded. It is ignored while one is pending. */
  onSubmit(event: Event): Promise<boolean>;
  /** Takes values from code, as they are. It waits for one that is pending, unless a newer comes. */
  submit(values: Input): Promise<boolean>;
  /** True from the start of `run` until the page shows the new data. */
  readonly pending: ReadonlySignal<boolean>;
  /** What the last `run` returned. */
  readonly result: ReadonlySignal<Result | undefined>;
  /** What the last `run` threw. */
  readonly error: ReadonlySignal<unknown>;
  /** The first message of each field that was refused. That of the whole form is under `""`. */
  readonly issues: ReadonlySignal<{ readonly [Key in KeysOf<Input> | ""]?: string }>;
}

/** What an action needs of its component and its router. */
export interface ActionHost {
  validator(): Validator;
  /** Runs the write, reports its result, and resolves when the page has followed. */
  perform(values: unknown, onResult: (result: unknown) => void): Promise<void>;
  onError(error: unknown): void;
}

interface Outcome {
  result?: unknown;
  error?: unknown;
  issues?: Record<string, string>;
}

const NO_ISSUES = {};

/** The state of an action, and the order in which its submissions run. */
export function createAction(host: ActionHost): Action {
  const pending = signal(false);
  const outcome = signal<Outcome>({});
  let waiting: { start(): void; drop(): void } | undefined;

  async function attempt(read: (validator: Validator) => Validation): Promise<boolean> {
    try {
      const { value, issues } = read(host.validator());
      batch(() => {
        outcome.value = issues ? { issues: firstMessages(issues) } : {};
        if (!issues) pending.value = true;
      });
      if (issues) return false;
      await host.perform(value, (result) => {
        outcome.value = { result };
      });
      return true;
    } catch (error) {
      outcome.value = { error };
      host.onError(error);
      return false;
    } finally {
      const next = waiting;
      waiting = undefined;
      if (next) next.start();
      else pending.value = false;
    }
  }

  return {
    async onSubmit(event) {
      event.preventDefault();
      const { target, submitter } = event as SubmitEvent;
      return !pending.peek() && attempt((validator) => readForm(validator, target, submitter));
    },
    submit: (values) =>
      new Promise((resolve) => {
        const start = (): void => resolve(attempt((validator) => validate(validator, values)));
        waiting?.drop();
        if (pending.peek()) waiting = { start, drop: () => resolve(false) };
        else start();
      }),
    pending: computed(() => pending.value),
    result: computed(() => outcome.value.result),
    error: computed(() => outcome.value.error),
    issues: computed(() => outcome.value.issues ?? NO_ISSUES),
  };
}

function firstMessages(issues: readonly ValidationIssue[]): Record<string, string> {
  // valibot and arktype also report the readings of the wrong type that were tried first.
  const isWrongType = (issue: { kind?: string; code?: string }): boolean =>
    issue.kind === "schema" || issue.code === "domain";
  const ranked = [...issues].sort((a, b) => +isWrongType(a as object) - +isWrongType(b as object));
  const messages = new Map<string, string>();
  for (const issue of ranked) {
    const [key = ""] = keysOf(issue);
    if (!messages.has(key)) messages.set(key, issue.message);
  }
  return Object.fromEntries(messages);
}
