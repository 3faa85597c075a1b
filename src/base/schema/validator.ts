import { fault, IS_FULL_BUILD } from "../build.js";
import { attempt } from "../url/values.js";

/** One reason why a validator refused a value. */
export interface ValidationIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export interface Validation<Output = unknown> {
  readonly value?: Output;
  readonly issues?: readonly ValidationIssue[] | undefined;
}

/** The part of a Standard Schema that we use. zod, valibot and arktype all have it. */
export interface Validator<Input = unknown, Output = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => Validation | Promise<Validation>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

export function validate(validator: Validator, value: unknown): Validation {
  if (!validator["~standard"]) {
    throw fault(
      "A validator must be a Standard Schema.",
      IS_FULL_BUILD && "zod has them from 3.24 on.",
    );
  }
  const result = validator["~standard"].validate(value);
  if (!(result instanceof Promise)) return result;

  result.catch(() => {});
  // zod also answers with a promise when a check throws. Its own parser lets that error out.
  try {
    (validator as { safeParse?(value: unknown): void }).safeParse?.(value);
  } catch (error) {
    if (!/async/i.test(String(error))) throw error;
  }
  throw fault(
    "A validator cannot be asynchronous.",
    IS_FULL_BUILD && "Move that check to a guard, or to an action's run.",
  );
}

export function accepts(validator: Validator, value: unknown): boolean {
  return !!attempt(() => !validate(validator, value).issues);
}

/** The value as an optional validator gives it, or `undefined` if it is absent or invalid. */
export function validOrAbsent(validator: Validator | undefined, value: unknown): unknown {
  if (!validator || value === undefined) return value;
  const result = validate(validator, value);
  return result.issues ? undefined : result.value;
}

export function keysOf(issue: ValidationIssue): string[] {
  // A copy, since arktype's path is a subclass of Array. `Array.from` is several times slower.
  return [...(issue.path ?? [])].map((part) => String(typeof part === "object" ? part.key : part));
}

export function describeIssues(issues: readonly ValidationIssue[]): string {
  return issues
    .map((issue) => [keysOf(issue).join("."), issue.message].filter(Boolean).join(": "))
    .join("; ");
}
