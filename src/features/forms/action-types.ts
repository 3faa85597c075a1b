import type { ReadonlySignal } from "@preact/signals";
import type { RegisteredContext } from "../../base/match/register.js";
import type { Validator } from "../../base/schema/validator.js";
import type { RefreshTarget } from "../refresh/targets.js";

/** What `useAction` takes for an action with no validator. */
export interface PlainActionOptions<Values, Result> {
  /** Makes the change. It may return a result, or throw a redirect or `invalid(...)`. */
  run(values: Values, args: { context: RegisteredContext }): Result;
  /** The routes, layouts or caches to refresh after a success. Unset, the router reloads. */
  refresh?: readonly RefreshTarget[] | undefined;
  /** Names the record. Submissions with one key run in order, also those of different actions. */
  key?: string | number | undefined;
  /** Run every submission, in order. Unset, at most one waits for each record. */
  queue?: boolean | undefined;
  /** Reset the form after a success, except for the controls changed since it was sent. */
  reset?: boolean | undefined;
  /** After a form is refused, focus its first control with a message, unless focus has moved. */
  focus?: boolean | undefined;
  /** After a form is refused, update or remove each message as the user corrects its control. */
  revalidate?: boolean | undefined;
}

/** What `useAction` takes. */
export interface ActionOptions<Input, Output, Result> extends PlainActionOptions<Output, Result> {
  /** An object schema, written as for a query. */
  validator: Validator<Input, Output>;
}

/** A write that a form or code can start. Its members keep their identity across renders. */
export interface Action<Input = unknown, Result = unknown, Output = unknown> {
  /** For `<form onSubmit>`. Resolves whether it succeeded. It is ignored while one is pending. */
  onSubmit(event: Event): Promise<boolean>;
  /** Takes values from code, as they are. While it waits, a newer call for its record replaces it. */
  submit(values: Input): Promise<boolean>;
  /** True from the start of `run` until the page shows the new data. */
  readonly pending: ReadonlySignal<boolean>;
  /** The valid values of the newest submission that runs or waits, for an optimistic update. */
  readonly values: ReadonlySignal<Output | undefined>;
  /** What the last `run` returned. */
  readonly result: ReadonlySignal<Result | undefined>;
  /** What the last `run` threw. */
  readonly error: ReadonlySignal<unknown>;
  /** The first message of each field that was refused. That of the whole form is under `""`. */
  readonly issues: ReadonlySignal<{ readonly [Key in KeysOf<Input> | ""]?: string }>;
  /**
   * The first message for one control. It subscribes as `issues` does.
   *
   * @example save.issueOf(`items[${index}].name`)
   */
  issueOf<Name extends string>(name: ControlName<Name, Input>): string | undefined;
}

type KeysOf<Values> = Values extends unknown ? keyof Values & string : never;

/** `Name` if it leads to a field of `Input`. Otherwise the names to choose from where it strays. */
type ControlName<Name extends string, Input> = string extends Name
  ? Name
  : Name extends "" | KeysOf<Input>
    ? Name
    : [Choices<Dotted<Name>, Input>] extends [never]
      ? Name
      : Choices<Dotted<Name>, Input>;

/** `a[0][b]` as `a.0.b`, and `a[]` as `a`. */
type Dotted<Name extends string> = Name extends `${infer List}[]`
  ? Dotted<List>
  : Name extends `${infer Before}[${infer Key}]${infer After}`
    ? Dotted<`${Before}.${Key}${After}`>
    : Name;

/** Follows a path into a value. It is `never` if the path fits, or if the types cannot tell. */
type Choices<Path extends string, Value, Passed extends string = ""> = (
  Path extends `${infer Key}.${infer Rest}`
    ? [Key, Rest]
    : [Path, ""]
) extends [infer Key extends string, infer Rest extends string]
  ? string extends Key
    ? never
    : [ValueAt<Value, Key>] extends [never]
      ? `${Passed}${KeysOf<Exclude<Extract<Value, object>, readonly unknown[]>>}`
      : Rest extends ""
        ? never
        : Choices<Rest, ValueAt<Value, Key>, `${Passed}${Key}.`>
  : never;

type ValueAt<Value, Key> = Value extends readonly (infer Item)[]
  ? Item
  : Key extends keyof Value
    ? Value[Key]
    : never;
