// The only file that knows zod's internals.

import { READERS } from "../url/scalars.js";
import { attempt, mapValues, ownValue } from "../url/values.js";
import { type Codec, fits, type Kind, objectsAmong } from "./kinds.js";
import { accepts, type Validator, validate } from "./validator.js";

type Shape = Record<string, Validator>;

/** The members of zod's definitions that we read: those of zod 4, then those only zod 3 has. */
interface ZodDefinition {
  type: string | Validator;
  innerType?: Validator;
  getter?(): Validator;
  in?: Validator;
  out?: Validator;
  reverseTransform?: unknown;
  options?: Validator[];
  left?: Validator;
  right?: Validator;
  values?: object;
  entries?: object;
  element?: Validator;
  items?: Validator[];
  rest?: Validator;
  keyType?: Validator;
  valueType?: Validator;
  shape?: Shape | (() => Shape);
  catchall?: Validator;

  typeName?: string;
  schema?: Validator;
  effect?: { type: string; transform(value: unknown, context: object): unknown };
  value?: unknown;
  unknownKeys?: string;
}

const ANYTHING = /* @__PURE__ */ checking(() => true);
const ORDER = Object.keys(READERS);
const cache = new WeakMap<Validator, Kind[]>();
const absences = new WeakMap<Validator, boolean>();

/** The kinds of a schema, in the order to try them. Empty if it cannot be inspected. */
export function kindsOf(schema: Validator | undefined): Kind[] {
  if (!schema) return [];
  let kinds = cache.get(schema);
  if (!kinds) {
    kinds = [...inspect(schema)].sort((a, b) => ORDER.indexOf(a.type) - ORDER.indexOf(b.type));
    cache.set(schema, kinds);
  }
  return kinds;
}

/** Whether a field's key may be left out. An `exactOptional` one refuses `undefined` all the same. */
export function acceptsAbsence(schema: Validator): boolean {
  const isAccepted =
    absences.get(schema) ?? (isOptional(schema, "optout") || accepts(schema, undefined));
  absences.set(schema, isAccepted);
  return isAccepted;
}

/** Whether zod 4 marks a value as optional in the input, and also on `side`. */
function isOptional(schema: Validator, side: "optin" | "optout"): boolean {
  const flags = (schema as { _zod?: { optin?: string; optout?: string } })._zod;
  return !!(flags?.optin && flags[side]);
}

function checking(check: (value: unknown) => boolean): Validator {
  return { "~standard": { validate: (value) => (check(value) ? { value } : { issues: [] }) } };
}

function checkingBoth(left: Validator, right: Validator): Validator {
  return checking((value) => accepts(left, value) && accepts(right, value));
}

function takesAnything(schema: Validator | undefined): boolean {
  return !!schema && /^(transform|unknown|any)$/.test(typeOf(schema));
}

function definitionOf(schema: Validator): ZodDefinition | undefined {
  const zod = schema as { _zod?: { def: ZodDefinition }; _def?: ZodDefinition };
  return zod._zod?.def ?? zod._def;
}

/** The type of a schema, by its name in zod 4. */
export function typeOf(schema: Validator): string {
  const def = definitionOf(schema);
  return def?.typeName?.slice("Zod".length).toLowerCase() ?? (def?.type as string);
}

function inspect(schema: Validator): Kind[] {
  const def = definitionOf(schema);
  if (!def) return [];
  const type = typeOf(schema);
  const inner = def.innerType ?? def.getter?.() ?? def.in ?? def.schema;

  if (type === "nullable") return [...kindsOf(inner), { type: "null", schema }];
  if (def.reverseTransform) return kindsOf(inner).map((kind) => ({ ...kind, codec: def as Codec }));
  if (def.effect?.type === "preprocess" || takesAnything(def.in)) return preprocessed(schema, def);
  if (type === "custom" || takesAnything(def.schema ?? schema)) {
    return [{ type: "string", schema, isOpaque: true }];
  }
  if (inner) return kindsOf(inner);
  if (def.options) return def.options.flatMap(kindsOf);

  switch (type) {
    case "branded":
      return kindsOf(def.type as Validator);
    case "intersection":
      return intersect(kindsOf(def.left), kindsOf(def.right));
    case "literal":
    case "enum":
    case "nativeenum": {
      const values: unknown[] = Object.values(def.values ?? def.entries ?? [def.value]);
      const types = new Set(values.map((value) => (value === null ? "null" : typeof value)));
      const allows = (value: unknown): boolean => values.includes(value);
      return [...types].map((type) => ({ type, schema, isLiteral: true, allows }));
    }
    case "array":
      return [
        { type, schema, isIndexed: true, partAt: () => def.element ?? (def.type as Validator) },
      ];
    case "tuple": {
      const items = def.items as Validator[];
      const shape = { ...items } as object as Shape;
      const minLength = items.findLastIndex((item) => !isOptional(item, "optin")) + 1;
      const partAt = (key: string | number): Validator | undefined => items[+key] ?? def.rest;
      return [{ type: "object", schema, isIndexed: true, shape, minLength, partAt }];
    }
    case "record": {
      const { keyType, valueType } = def as Required<ZodDefinition>;
      const partAt = (key: string | number): Validator | undefined =>
        accepts(keyType, key) || accepts(keyType, +key) ? valueType : undefined;
      // With no shape, a whole query that takes any value is read by trial, and keeps its lists.
      const shape = takesAnything(valueType) ? undefined : {};
      return [{ type: "object", schema, partAt, shape }];
    }
    case "object": {
      const shape = typeof def.shape === "function" ? def.shape() : (def.shape as Shape);
      const others = def.unknownKeys === "passthrough" ? ANYTHING : def.catchall;
      // zod 3 gives every object a catchall, which is `never` unless one was asked for.
      const rest = others && typeOf(others) !== "never" ? others : undefined;
      return [{ type, schema, shape, partAt: (key) => ownValue(shape, key as string) ?? rest }];
    }
    case "undefined":
      return [];
    default:
      return [{ type: type in READERS ? type : "string", schema }];
  }
}

/** A `preprocess` may expect the text or the converted value, so there is a kind for each. */
function preprocessed(schema: Validator, def: ZodDefinition): Kind[] {
  const kinds = kindsOf(def.out ?? def.schema);
  const preprocess = (value: unknown): unknown =>
    def.in
      ? validate(def.in, value).value
      : def.effect?.transform(value, { addIssue() {}, path: [] });
  // A fallback would accept any text, so the result has to have one of the kinds.
  const takesText = (text: unknown): boolean =>
    accepts(schema, text) && fits(kinds, preprocess(text));
  const survives = (value: unknown): boolean => !!attempt(() => [preprocess(value)]);

  return [
    { type: "string", schema, isRaw: true, allows: takesText },
    ...kinds.map((kind): Kind => {
      if (kind.shape && !kind.isIndexed) return { ...kind, preprocess };
      return { ...kind, allows: (value) => kind.allows?.(value) !== false && survives(value) };
    }),
  ];
}

/** The schema of a key in an intersection. If both sides have an object there, it has the fields of both. */
function both(left: Validator | undefined, right: Validator): Validator {
  if (!left || left === right) return right;
  return {
    ...checkingBoth(left, right),
    // Lazy, since either side may be recursive.
    get _def() {
      const isObject = kindsOf(right).every((kind) => kind.shape && !kind.isIndexed && !kind.codec);
      return isObject ? { type: "intersection", left, right } : { schema: right };
    },
  } as Validator;
}

/** For objects, one kind for each way to choose a member of both sides. */
function intersect(lefts: Kind[], rights: Kind[]): Kind[] {
  const sides = [...lefts, ...rights];
  if (!objectsAmong(sides).length) return sides;
  return lefts.flatMap((left) =>
    rights.map((right): Kind => {
      const shape = mapValues({ ...left.shape, ...right.shape }, (schema, key) =>
        both(ownValue(left.shape ?? {}, key), schema as Validator),
      ) as Shape;
      return {
        type: "object",
        schema: checkingBoth(left.schema, right.schema),
        shape,
        partAt: (key) =>
          ownValue(shape, key as string) ?? right.partAt?.(key) ?? left.partAt?.(key),
      };
    }),
  );
}
