import fc from "fast-check";
import * as z from "zod";

// A case is a schema, a name for it, and what makes values of it. `spells` names the families of
// texts that it writes: the docs exempt unions whose members share one.
const of = (name, schema, values, ...spells) => ({ name, schema, values, spells });

const text = fc.oneof(fc.string({ maxLength: 4 }), fc.constantFrom("null", "1", "1,2", "[]", " "));
const integer = fc.integer({ min: -99, max: 99 });
const date = fc.date({ noInvalidDate: true });
const seconds = z.codec(z.number(), z.date(), {
  decode: (n) => new Date(n * 1000),
  encode: (date) => date.getTime() / 1000,
});
const doubled = z.codec(z.number(), z.number(), { decode: (n) => n * 2, encode: (n) => n / 2 });

const leaf = fc.constantFrom(
  of("string", z.string(), text, "number", "word", "boolean", "date", "json", "null"),
  of("number", z.number(), integer, "number"),
  of("bigint", z.bigint(), fc.bigInt(), "number"),
  of("boolean", z.boolean(), fc.boolean(), "boolean"),
  of("date", z.date(), date, "date"),
  of("enum", z.enum(["a", "b,c"]), fc.constantFrom("a", "b,c"), "word"),
  of(
    "seconds",
    seconds,
    integer.map((n) => new Date(n * 1000)),
    "number",
    "date",
  ),
  of("doubled", doubled, integer, "number"),
  of("instanceof", z.instanceof(Date), date, "date"),
  of("custom", z.custom(Number.isInteger), integer, "number"),
);

const WRAPPERS = {
  optional: (schema) => schema.optional(),
  readonly: (schema) => schema.readonly(),
  lazy: (schema) => z.lazy(() => schema),
  refine: (schema) => schema.refine(() => true),
  preprocess: (schema) => z.preprocess((value) => value, schema),
  catch: (schema) => schema.catch("caught"),
  default: (schema) => schema.default("default"),
};

const few = { maxLength: 3 };
const objectOf = (fields) =>
  of(
    `{${Object.entries(fields).map(([key, { name }]) => `${key}: ${name}`)}}`,
    z.object(Object.fromEntries(Object.entries(fields).map(([key, c]) => [key, c.schema]))),
    fc.record(Object.fromEntries(Object.entries(fields).map(([key, c]) => [key, c.values]))),
    "json",
  );
const recordOf = (c) =>
  of(
    `record(${c.name})`,
    z.record(z.string(), c.schema),
    fc.dictionary(fc.constantFrom("x", "y"), c.values),
    "json",
  );
const taggedOf = ([a, b]) => {
  const members = [a, b].map((k, n) =>
    objectOf({ t: of(`${n + 1}`, z.literal(n + 1), fc.constant(n + 1)), k }),
  );
  return of(
    members.map(({ name }) => name).join(" or "),
    z.discriminatedUnion(
      "t",
      members.map(({ schema }) => schema),
    ),
    fc.oneof(...members.map(({ values }) => values)),
    "json",
  );
};
const both = ([a, b]) =>
  of(
    `${a.name} and (${b.name})`,
    a.schema.and(b.schema),
    fc.tuple(a.values, b.values).map(([a, b]) => ({ ...a, ...b })),
    "json",
  );
const renamed = (c) =>
  of(
    `codec(${c.name})`,
    z.codec(z.object({ short: c.schema }), z.object({ long: z.any() }), {
      decode: ({ short }) => ({ long: short }),
      encode: ({ long }) => ({ short: long }),
    }),
    c.values.map((long) => ({ long })),
    "json",
  );

function objectsOf(inner) {
  const pair = fc.tuple(inner, inner);
  return fc.oneof(
    pair.map(([a, b]) => objectOf({ a, b })),
    inner.map(recordOf),
    pair.map(taggedOf),
    inner.map(renamed),
    fc
      .tuple(
        inner.map((q) => objectOf({ q })),
        pair.map(taggedOf),
      )
      .map(both),
  );
}

function fieldsOf(depth) {
  if (!depth) return leaf;
  const inner = fieldsOf(depth - 1);
  const pair = fc.tuple(inner, inner);
  return fc.oneof(
    leaf,
    objectsOf(inner),
    fc.tuple(fc.constantFrom(...Object.keys(WRAPPERS)), inner).map(([name, c]) => ({
      ...c,
      name: `${name}(${c.name})`,
      schema: WRAPPERS[name](c.schema),
    })),
    inner.map((c) =>
      of(`nullable(${c.name})`, c.schema.nullable(), fc.option(c.values), ...c.spells, "null"),
    ),
    inner.map((c) =>
      of(`array(${c.name})`, z.array(c.schema), fc.array(c.values, few), "json", ...c.spells),
    ),
    pair.map(([a, b]) =>
      of(
        `[${a.name}, ${b.name}]`,
        z.tuple([a.schema, b.schema]),
        fc.tuple(a.values, b.values),
        "json",
      ),
    ),
    pair
      .filter(([a, b]) => !a.spells.some((family) => b.spells.includes(family)))
      // A member with a fallback accepts every value, and zod itself then never tries the next.
      .filter(([a]) => !a.name.includes("catch"))
      .map(([a, b]) =>
        of(
          `(${a.name} | ${b.name})`,
          z.union([a.schema, b.schema]),
          fc.oneof(a.values, b.values),
          ...a.spells,
          ...b.spells,
        ),
      ),
  );
}

/** Random schemas of a query, with values for them. */
export const ANY_SCHEMA = [
  ["a field", fieldsOf(3).map((k) => objectOf({ k }))],
  ["the whole query", objectsOf(fieldsOf(2))],
];
