import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { z as z3 } from "zod3";
import { open, page } from "../../support/app.tsx";

const routeOf = (searchParamsValidator) => page("/", { searchParamsValidator });
const cents = z.codec(z.number(), z.number(), { decode: (n) => n * 100, encode: (n) => n / 100 });
const price = z.discriminatedUnion("unit", [
  z.object({ unit: z.literal("count"), n: z.number() }),
  z.object({ unit: z.literal("money"), n: cents }),
]);
const fromZero = z.codec(
  z.object({ p: z.number().default(1), q: z.string().optional() }),
  z.object({ page: z.number(), q: z.string().optional() }),
  {
    decode: ({ p, ...rest }) => ({ page: p - 1, ...rest }),
    encode: ({ page, ...rest }) => ({ p: page + 1, ...rest }),
  },
);
const tagged = (z) =>
  z
    .object({ q: z.string() })
    .and(
      z.discriminatedUnion("t", [
        z.object({ t: z.literal(1), k: z.number() }),
        z.object({ t: z.literal(2), k: z.string() }),
      ]),
    );
const isNumber = (value) => typeof value === "number";
const field = (k) => z.object({ k });

test.each([
  ["unit=count&n=2", price, { unit: "count", n: 2 }],
  ["unit=money&n=2", price, { unit: "money", n: 200 }],
  ["p=3&q=a", fromZero, { page: 2, q: "a" }],
  ["q=a&t=1&k=5", tagged(z), { q: "a", t: 1, k: 5 }],
  ["q=a&t=2&k=5", tagged(z3), { q: "a", t: 2, k: "5" }],
  ["a=1&b=2", z.object({ a: z.number() }).and(z.record(z.string(), z.number())), { a: 1, b: 2 }],
  ["a=1", z.record(z.string(), cents), { a: 100 }],
  ["a=1&a=2&b=3", z.record(z.string(), z.any()), { a: ["1", "2"], b: "3" }],
  ["k=1970-01-01T00:00:00.000Z", field(z.instanceof(Date)), { k: new Date(0) }],
  ["k=1970-01-01T00:00:00.000Z", z3.object({ k: z3.instanceof(Date) }), { k: new Date(0) }],
  ["k=5", field(z.custom(isNumber)), { k: 5 }],
  ["k=5", field(z.unknown().refine(isNumber)), { k: 5 }],
  ["k=5&k=6", field(z.array(z.custom(isNumber))), { k: [5, 6] }],
  ["k=5&k=6", field(z.custom((list) => list.every?.(isNumber))), { k: [5, 6] }],
  ["k=%7B%22a%22%3A1%7D", field(z.custom((value) => value?.a === 1)), { k: { a: 1 } }],
])("href writes ?%s, which reads back", (search, validator, queryParams) => {
  const route = routeOf(validator);
  expect(route.href({ queryParams })).toBe(`/?${search}`);
  expect(route.parse(`/?${search}`).queryParams).toEqual(queryParams);
});

test.each([
  [price, "/?unit=count&n=1", { n: 200 }, "/?unit=count&n=200"],
  [price, "/?unit=money&n=1", { n: 200 }, "/?unit=money&n=2"],
  [fromZero, "/?p=3&utm=x", { q: "a" }, "/?p=3&utm=x&q=a"],
  [fromZero, "/?p=3&q=a", { q: undefined }, "/?p=3"],
  [fromZero, "/?p=3&q=a", { page: undefined }, "/?p=1&q=a"],
])("a write of some keys goes by the page's other values", async (validator, from, patch, to) => {
  const route = routeOf(validator);
  const { address } = open({ route }, from);
  await route.setQueryParams(patch);
  expect(address()).toBe(to);
});

describe.each([
  ["zod 4", z],
  ["zod 3", z3],
])("%s", (_, z) => {
  const renaming = (shape) =>
    z.preprocess(
      ({ old, ...rest }) => (old === undefined ? rest : { k: old, ...rest }),
      z.object(shape).strict(),
    );
  const field = (k) => z.object({ k });

  test.each([
    ["a=1&utm_source=m", z.record(z.string(), z.number()), { a: 1 }],
    ["a=1&long=2", z.record(z.string().max(1), z.number()), { a: 1 }],
    ["old=2&utm_source=m", renaming({ k: z.number().default(1) }), { k: 2 }],
    ["old=2&k=3", renaming({ k: z.number() }), { k: 3 }],
    ["old=2", renaming({ k: z.array(z.number()) }), { k: [2] }],
    ["old=2&old=3", renaming({ k: z.array(z.number()) }), { k: [2, 3] }],
    ["", renaming({ k: z.array(z.number()) }), { k: [] }],
    ["k=2", field(z.preprocess((value) => value, z.number().catch(1))), { k: 2 }],
    ["k=x", field(z.preprocess((value) => value, z.number().catch(1))), { k: 1 }],
    ["k=2", field(z.preprocess((text) => text.trim(), z.number().catch(1))), { k: 1 }],
    ["k=", field(z.preprocess(Number, z.number()).optional()), {}],
    ["k=", field(z.string().email().optional()), {}],
    ["k=", field(z.string().min(3).default("any")), { k: "any" }],
    ["k=", field(z.array(z.string().email())), { k: [] }],
    ["k=", field(z.string().optional()), { k: "" }],
  ])("reads ?%s", (search, validator, expected) => {
    expect(routeOf(validator).parse(`/?${search}`).queryParams).toEqual(expected);
  });
});

test.each([
  ["", field(z.array(z.string()).exactOptional())],
  ["k=", field(z.stringbool().optional())],
])("at ?%s the key is absent", (search, validator) => {
  expect(routeOf(validator).parse(`/?${search}`).queryParams).toStrictEqual({});
});

test("a blank value is still refused where the field is required", () => {
  expect(() => routeOf(field(z.email())).parse("/?k=")).toThrow("k: Invalid email");
});

// The docs list these as gaps. Each is refused, and none is misread.
test.each([
  [v.union([v.object({ k: v.number() }), v.object({ j: v.number() })]), { k: 1 }],
  [v.object({ k: v.object({ at: v.date() }) }), { k: { at: new Date(0) } }],
  [type({ k: { at: "Date" } }), { k: { at: new Date(0) } }],
])(
  "a validator that cannot be inspected refuses what it cannot be given",
  (validator, queryParams) => {
    const route = routeOf(validator);
    expect(() => route.parse(route.href({ queryParams }))).toThrow("Invalid query");
  },
);

test.each([
  [v.object({ k: v.array(v.union([v.literal("all"), v.number()])) })],
  [type({ k: ["'all'", "number"] })],
])("a validator that cannot be inspected reads a list of a text and a number", (validator) => {
  expect(routeOf(validator).parse("/?k=all&k=1").queryParams).toEqual({ k: ["all", 1] });
});
