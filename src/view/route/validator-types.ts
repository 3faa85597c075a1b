/** An object type with no keys, which adds nothing to an intersection. */
export type Empty = Record<never, never>;

/** Makes an intersection read as one object in a tooltip. */
export type Flat<T> = { [Key in keyof T]: T[Key] } & {};

export type OutputOf<V, Fallback> = V extends {
  "~standard": { types?: { output: infer Output } | undefined };
}
  ? Output
  : Fallback;

export type InputOf<V, Fallback> = V extends {
  "~standard": { types?: { input: infer Input } | undefined };
}
  ? Input
  : Fallback;

/** zod types an empty object as `Record<string, never>`, which would swallow a parent's keys. */
type Fields<T> = string extends keyof T ? ([T[string & keyof T]] extends [never] ? Empty : T) : T;

/** What a page gets from an object validator. */
export type PageFields<V> = Fields<OutputOf<V, Empty>>;

/** What a link gives an object validator. */
export type LinkFields<V> = Fields<
  V extends { _zod: unknown }
    ? ZodLinkValue<V>
    : UnknownAsOutput<InputOf<V, Empty>, OutputOf<V, Empty>>
>;

type UnknownAsOutput<Input, Output> = unknown extends Input
  ? Output
  : { [Key in keyof Input]: unknown extends Input[Key] ? Output[Key & keyof Output] : Input[Key] };

type Catching = { _zod: { def: { type: "catch" } | { innerType: Catching } | { in: Catching } } };

/** A field with `.catch()` may be left out, although zod's input type requires it. */
type WithOptional<Fields, Shape> = [Extract<Shape[keyof Shape], Catching>] extends [never]
  ? Fields
  : Optional<
      Fields,
      { [Key in keyof Shape]: Shape[Key] extends Catching ? Key : never }[keyof Shape]
    >;

type Optional<Fields, Keys> = Flat<
  Omit<Fields, Keys & keyof Fields> & { [Key in Keys & keyof Fields]?: Fields[Key] | undefined }
>;

/** A zod 4 schema's input type, but its output type for codecs and where the input is `unknown`. */
type ZodLinkValue<Schema> = Schema extends {
  _zod: { def: infer Def; input: infer Input; output: infer Output };
}
  ? Def extends { shape: infer Shape }
    ? WithOptional<
        { [Key in keyof Input]: Key extends keyof Shape ? ZodLinkValue<Shape[Key]> : Input[Key] },
        Shape
      >
    : Def extends { innerType: infer Inner }
      ?
          | ZodLinkValue<Inner>
          | (null extends Output ? null : never)
          | (undefined extends Input ? undefined : never)
      : Def extends { reverseTransform: (...args: never[]) => unknown }
        ? Output
        : unknown extends Input
          ? Output
          : Def extends { element: infer Element }
            ? readonly ZodLinkValue<Element>[]
            : Def extends { options: readonly (infer Option)[] }
              ? ZodLinkValue<Option>
              : Def extends { in: infer In }
                ? ZodLinkValue<In>
                : Def extends { getter(): infer Inner }
                  ? [Input, Output] extends [Output, Input]
                    ? Input
                    : ZodLinkValue<Inner>
                  : Input
  : never;
