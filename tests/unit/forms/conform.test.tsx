// conform is someone else's reader of forms. Both get the same form, and must agree.
import { parseWithZod } from "@conform-to/zod/v4";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";
import { cleanUp } from "../../support/app.tsx";
import { controls, submit } from "../../support/forms.tsx";

const REFUSED = Symbol("refused");

/** The values, or the names that are refused, by us and by conform. */
async function readByBoth(schema, source) {
  const form = document.createElement("form");
  form.innerHTML = controls(source);
  const names = new Set(Array.from(form.elements, ({ name }) => name));
  const { value, error } = parseWithZod(new FormData(form), { schema });
  const { outcome } = await submit(schema, source);
  cleanUp();
  return [outcome, value ?? [...names].filter((name) => error[name])];
}

const numbers = z.array(z.number());
const box = (value, state = "") => `<input name="k" type="checkbox" value="${value}" ${state}>`;

/** Every way in which we mean to differ: why, the field, the form, our value and conform's. */
const DIFFERENCES = [
  ["a blank is a string, where the field takes it", z.string().optional(), "k=", "", undefined],
  ["a blank clears a nullable field", z.number().nullable(), "k=", null, REFUSED],
  ["a checkbox that is not ticked is false", z.boolean(), box("on"), false, REFUSED],
  ["so it overrides a default", z.boolean().default(true), box("on"), false, true],
  [
    "a ticked checkbox is true whatever its value",
    z.boolean(),
    box("ok", "checked"),
    true,
    REFUSED,
  ],
  ["a boolean may be spelt out", z.boolean(), "k=false", false, REFUSED],
  ["a repeated scalar takes its first value", z.number(), "k=1&k=2", 1, REFUSED],
  ["a number is decimal", z.number(), "k=0x10", REFUSED, 16],
  ["a date must exist", z.date(), "k=2026-02-30", REFUSED, new Date("2026-03-02")],
  ["gaps between indexes are closed", numbers, "k[0]=1&k[2]=2", [1, 2], REFUSED],
  ["blanks at the end of a list are dropped", numbers, "k=1&k=", [1], REFUSED],
  ["a list may be one text with commas", numbers, "k=1,2", [1, 2], REFUSED],
  ["an object may be JSON", z.object({ n: z.number() }), 'k={"n":1}', { n: 1 }, REFUSED],
  ["a key may be in brackets", z.object({ n: z.number() }), "k[n]=1", { n: 1 }, REFUSED],
];

test.each(DIFFERENCES)("unlike in conform, %s", async (_, k, source, ours, theirs) => {
  const outcomes = await readByBoth(z.object({ k }), source);
  const values = outcomes.map((outcome) => (Array.isArray(outcome) ? REFUSED : outcome.k));
  expect(values).toEqual([ours, theirs]);
});

// A case is a schema, and what makes the pairs that are sent for it under a name.
const leaf = (schema, ...texts) => ({
  schema,
  pairs: fc.constantFrom(...texts).map((text) => (name) => [[name, text]]),
});
const LEAVES = [
  leaf(z.string().min(2), "007", "a, b", " x ", "true", "é&=", "x"),
  leaf(z.number().max(99), "1", "-2.5", "0", "1e1", "7", "100", "x"),
  leaf(z.bigint(), "9007199254740993", "-1", "0", "1.5"),
  leaf(z.boolean(), "on", "on", "on", "maybe"),
  leaf(z.date(), "2026-03-04", "2026-03-04T05:06:07.000Z", "1999-12-31", "never"),
  leaf(z.enum(["a", "1"]), "a", "1", "a", "c"),
];
const BLANKS = [
  leaf(z.number().optional(), "", "3"),
  leaf(z.number().default(4), "", "3"),
  leaf(z.email().optional(), "", "a@b.example", "a@"),
];

const objectOf = (fields) => ({
  schema: z.object(Object.fromEntries(Object.entries(fields).map(([key, c]) => [key, c.schema]))),
  pairs: fc
    .tuple(...Object.values(fields).map(({ pairs }) => pairs))
    .map(
      (parts) => (name) =>
        Object.keys(fields).flatMap((key, n) => parts[n](name ? `${name}.${key}` : key)),
    ),
});
const arrayOf = ({ schema, pairs }) => ({
  schema: z.array(schema),
  pairs: fc
    .array(pairs, { minLength: 1, maxLength: 3 })
    .map((items) => (name) => items.flatMap((item, n) => item(`${name}[${n}]`))),
});
const unionOf = (fields) => {
  const members = fields.map((k, n) => objectOf({ t: leaf(z.literal(`t${n}`), `t${n}`), k }));
  return {
    schema: z.discriminatedUnion(
      "t",
      members.map(({ schema }) => schema),
    ),
    pairs: fc.oneof(...members.map(({ pairs }) => pairs)),
  };
};

function casesOf(depth) {
  if (!depth) return fc.constantFrom(...LEAVES);
  const inner = casesOf(depth - 1);
  const field = fc.oneof(inner, fc.constantFrom(...BLANKS));
  return fc.oneof(
    casesOf(0),
    inner.map(arrayOf),
    fc.record({ a: field, b: field }).map(objectOf),
    fc.tuple(field, field).map(unionOf),
  );
}

test("otherwise both give the same values, or refuse the same controls", async () => {
  const cases = fc.record({ a: casesOf(3), b: casesOf(2) }).map(objectOf);
  let refusals = 0;
  for (const [seed, { schema, pairs }] of fc.sample(cases, { seed: 19, numRuns: 300 }).entries()) {
    const source = String(new URLSearchParams(fc.sample(pairs, { seed, numRuns: 1 })[0]("")));
    const [ours, theirs] = await readByBoth(schema, source);
    expect(ours, decodeURIComponent(source)).toEqual(theirs);
    if (Array.isArray(ours)) refusals++;
  }
  expect(Math.min(refusals, 300 - refusals)).toBeGreaterThan(50);
});
