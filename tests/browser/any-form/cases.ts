// Random nested schemas, in each library, and values for them with the controls that hold them.
import fc from "fast-check";
import * as v from "valibot";
import * as z4 from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod3";

const zodOf = (z, withDefault) => ({
  ...z,
  default: withDefault,
  union: (members) => z.discriminatedUnion("t", members),
  plainUnion: z.union,
});
export const LIBRARIES = {
  "zod 4": zodOf(z4, (schema, value) => schema.default(value)),
  "zod 3": zodOf(z3, (schema, value) => schema.default(value)),
  "zod/mini": zodOf(mini, mini._default),
  valibot: {
    ...v,
    enum: v.picklist,
    default: v.optional,
    union: (members) => v.variant("t", members),
    // valibot's plain unions do not say which field they refuse.
    plainUnion: (members) => v.variant("t", members),
  },
};

export const STYLES = {
  "items[0].name": (keys) => keys.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)),
  "items.0.name": (keys) => keys.map((key) => `.${key}`),
  "items[0][name]": (keys) => keys.map((key) => `[${key}]`),
};

// A case has `schemaOf(library)`, and `samples` of a value and its leaves. A leaf is one control.
const leaf = (schemaOf, values, type, textOf = String) => ({
  schemaOf,
  takesBlank: type === "text",
  isLeaf: type !== "checkbox",
  samples: values.map((value) => ({ value, leaves: [{ keys: [], type, text: textOf(value) }] })),
});
const LEAVES = [
  leaf(
    (z) => z.string(),
    fc.constantFrom("", "007", "12", "true", "a, b", "é&=[]", "null"),
    "text",
  ),
  leaf((z) => z.number(), fc.constantFrom(0, 1, -2.5, 12345), "number"),
  leaf((z) => z.boolean(), fc.boolean(), "checkbox"),
  leaf((z) => z.enum(["a", "1"]), fc.constantFrom("a", "1"), "select"),
  leaf(
    (z) => z.date(),
    fc.constantFrom(new Date("2026-03-04"), new Date(0)),
    "date",
    (date) => date.toJSON().slice(0, 10),
  ),
];

const under = (key, { leaves }) => leaves.map((own) => ({ ...own, keys: [key, ...own.keys] }));
const blank = (value) => fc.constant({ value, leaves: [{ keys: [], type: "blank", text: "" }] });

function objectOf(fields) {
  const entries = Object.entries(fields);
  return {
    schemaOf: (z) => z.object(Object.fromEntries(entries.map(([key, c]) => [key, c.schemaOf(z)]))),
    samples: fc.tuple(...entries.map(([, c]) => c.samples)).map((parts) => ({
      value: Object.fromEntries(entries.map(([key], n) => [key, parts[n].value])),
      leaves: entries.flatMap(([key], n) => under(key, parts[n])),
    })),
  };
}

const listOf = (step) => (items) => ({
  value: items.map(({ value }) => value),
  leaves: items.flatMap((item, n) => under(n * step, item)),
});
/** With a step of 7, the indexes have gaps, as after rows were removed. */
const arrayOf = (c, step, minLength) => ({
  schemaOf: (z) => z.array(c.schemaOf(z)),
  samples: fc.array(c.samples, { minLength, maxLength: 3 }).map(listOf(step)),
});
const tupleOf = (cases) => ({
  schemaOf: (z) => z.tuple(cases.map((c) => c.schemaOf(z))),
  samples: fc.tuple(...cases.map((c) => c.samples)).map(listOf(1)),
});

function unionOf(kind, fields) {
  const tag = (name) => leaf((z) => z.literal(name), fc.constant(name), "hidden");
  const members = fields.map((k, n) => objectOf({ t: tag(`t${n}`), k }));
  return {
    schemaOf: (z) => z[kind](members.map((c) => c.schemaOf(z))),
    samples: fc.oneof(...members.map((c) => c.samples)),
  };
}

/** A field that may have no value. A leaf is then left blank, and anything else has no control. */
function orNone(c, wrapper, isForm) {
  const [{ value: fallback }] = fc.sample(c.samples, { seed: 1, numRuns: 1 });
  const value = { optional: undefined, nullable: null, default: fallback }[wrapper];
  const isBlank = c.isLeaf && !c.takesBlank;
  const hasNone = wrapper !== "nullable" || (isForm && isBlank);
  const none = isBlank ? blank(value) : fc.constant({ value, leaves: [] });
  return {
    schemaOf: (z) =>
      wrapper === "default" ? z.default(c.schemaOf(z), value) : z[wrapper](c.schemaOf(z)),
    samples: hasNone ? fc.oneof(c.samples, none) : c.samples,
  };
}

/** Every case sends something, since no name can say that an empty row or object is there. */
function casesOf(depth, isForm) {
  const leaves = fc.constantFrom(...LEAVES);
  if (!depth) return leaves;
  const inner = casesOf(depth - 1, isForm);
  const wrapper = fc.constantFrom("optional", "nullable", "default");
  const field = fc.oneof(
    inner,
    inner.map((c) => arrayOf(c, 1, 0)),
    fc.tuple(inner, wrapper).map(([c, name]) => orNone(c, name, isForm)),
  );
  const blankable = fc.tuple(fc.constantFrom(LEAVES[1], LEAVES[4]), wrapper);
  return fc.oneof(
    leaves,
    fc.record({ a: inner, b: field, c: field }).map(objectOf),
    fc.tuple(inner, fc.constantFrom(1, 7)).map(([c, step]) => arrayOf(c, step, 1)),
    fc
      .tuple(
        fc.oneof(
          inner,
          blankable.map(([c, name]) => orNone(c, name, isForm)),
        ),
        inner,
      )
      .map(tupleOf),
    fc
      .tuple(fc.constantFrom("union", "plainUnion"), field, field)
      .map(([kind, ...fields]) => unionOf(kind, fields)),
  );
}

/** A query's names have at most five keys after the first, and `field` may add one at each depth. */
export function sample(isForm, count) {
  const field = casesOf(isForm ? 3 : 2, isForm);
  return fc
    .sample(fc.record({ x: field, y: field }).map(objectOf), { seed: 19, numRuns: count })
    .map(({ schemaOf, samples }, seed) => ({
      schemaOf,
      ...fc.sample(samples, { seed, numRuns: 1 })[0],
    }));
}
