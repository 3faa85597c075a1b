import { READERS } from "./scalars.js";
import { accepts, type Validator } from "./validator.js";
import { isPlainObject, mapValues, ownValue } from "./values.js";

/** One type that a zod schema allows, with its wrappers, pipes and unions taken off. */
export interface Kind {
  /** `array`, or a key of `READERS`. */
  type: string;
  schema: Validator;
  /** Narrows the type, for a literal or an enum. */
  allows?: (value: unknown) => boolean;
  /** An object's declared fields. */
  shape?: Shape | undefined;
  /** The schema of a part of an array, tuple, record or object. */
  partAt?: (key: string | number) => Validator | undefined;
  /** The codec that this kind is the encoded side of. */
  codec?: ZodDefinition;
}

type Shape = Record<string, Validator>;

/** The members of zod's definitions that we read: those of zod 4, then those only zod 3 has. */
interface ZodDefinition {
  type: string | Validator;
  innerType?: Validator;
  getter?(): Validator;
  in?: Validator;
  out?: Validator;
  reverseTransform?(value: unknown, payload: object): unknown;
  options?: Validator[];
  left?: Validator;
  right?: Validator;
  values?: object;
  entries?: object;
  element?: Validator;
  items?: Validator[];
  rest?: Validator;
  valueType?: Validator;
  shape?: Shape | (() => Shape);
  catchall?: Validator;

  typeName?: string;
  schema?: Validator;
  effect?: { type: string };
  value?: unknown;
  unknownKeys?: string;
}

const ANYTHING: Validator = { "~standard": { validate: (value) => ({ value }) } };
const ORDER = Object.keys(READERS);
const cache = new WeakMap<Validator, Kind[]>();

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

function definitionOf(schema: Validator): ZodDefinition | undefined {
  const zod = schema as { _zod?: { def: ZodDefinition }; _def?: ZodDefinition };
  return zod._zod?.def ?? zod._def;
}

function typeOf(schema: Validator): string {
  const def = definitionOf(schema);
  return def?.typeName?.slice("Zod".length).toLowerCase() ?? (def?.type as string);
}

function inspect(schema: Validator): Kind[] {
  const def = definitionOf(schema);
  if (!def) return [];
  const type = typeOf(schema);
  const inner = def.innerType ?? def.getter?.() ?? def.in ?? def.schema;

  if (type === "nullable") return [...kindsOf(inner), { type: "null", schema }];
  if (def.reverseTransform) return kindsOf(inner).map((kind) => ({ ...kind, codec: def }));
  if (
    def.effect?.type === "preprocess" ||
    (def.in && /^(transform|unknown|any)$/.test(typeOf(def.in)))
  ) {
    // A step that takes anything may expect the text or the converted value, so it gets to choose.
    const allows = (value: unknown): boolean => accepts(schema, value);
    return [{ type: "string", schema, allows }, ...kindsOf(def.out ?? inner)];
  }
  if (inner) return kindsOf(inner);
  if (def.options) return def.options.flatMap(kindsOf);

  switch (type) {
    case "branded":
      return kindsOf(def.type as Validator);
    case "intersection": {
      const sides = [def.left, def.right].flatMap(kindsOf);
      const shape: Shape = Object.assign({}, ...sides.map((side) => side.shape));
      return sides[0]?.shape ? [objectKind(schema, shape)] : sides;
    }
    case "literal":
    case "enum":
    case "nativeenum": {
      const values: unknown[] = Object.values(def.values ?? def.entries ?? [def.value]);
      const types = new Set(values.map((value) => (value === null ? "null" : typeof value)));
      return [...types].map((type) => ({
        type,
        schema,
        allows: (value) => values.includes(value),
      }));
    }
    case "array":
      return [{ type, schema, partAt: () => def.element ?? (def.type as Validator) }];
    case "tuple":
    case "record":
      return [
        { type: "object", schema, partAt: (key) => def.items?.[+key] ?? def.rest ?? def.valueType },
      ];
    case "object": {
      const shape = typeof def.shape === "function" ? def.shape() : (def.shape as Shape);
      return [
        objectKind(schema, shape, def.unknownKeys === "passthrough" ? ANYTHING : def.catchall),
      ];
    }
    case "undefined":
      return [];
    default:
      return [{ type: type in READERS ? type : "string", schema }];
  }
}

function objectKind(schema: Validator, shape: Shape, others?: Validator): Kind {
  return {
    type: "object",
    schema,
    shape,
    partAt: (key) => ownValue(shape, key as string) ?? others,
  };
}

/**
 * The first reading that its own kind accepts. Failing that the first, for the validator to
 * explain.
 */
export function pickReading(kinds: Kind[], read: (kind: Kind) => unknown): unknown {
  let first: unknown;
  for (const kind of kinds) {
    const value = read(kind);
    if (value === undefined || kind.allows?.(value) === false) continue;
    if (kinds.length === 1 || accepts(kind.schema, value)) return value;
    first ??= value;
  }
  return first;
}

/** Maps the parts of an array or plain object, each with its schema. `undefined` for a scalar. */
export function mapParts(
  kind: Kind,
  value: unknown,
  map: (schema: Validator | undefined, part: unknown) => unknown,
): unknown {
  const mapPart = (part: unknown, key: string | number): unknown => map(kind.partAt?.(key), part);
  if (!kind.partAt) return undefined;
  if (Array.isArray(value)) return value.map(mapPart);
  return isPlainObject(value) ? mapValues(value, mapPart) : undefined;
}
