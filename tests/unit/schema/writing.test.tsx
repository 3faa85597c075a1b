import { type } from "arktype";
import fc from "fast-check";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod3";
import { page } from "../../support/app.tsx";

const routeWith = (k) => page("/", { searchParamsValidator: z.object({ k }) });
const commaList = z.codec(z.string(), z.array(z.number()), {
  decode: (text) => text.split(",").map(Number),
  encode: (list) => list.join(","),
});
const seconds = z.codec(z.number(), z.date(), {
  decode: (n) => new Date(n * 1000),
  encode: (date) => date / 1000,
});

function expectRoundTrip(searchParamsValidator, values) {
  const route = page("/", { searchParamsValidator });
  fc.assert(
    fc.property(values, (k) => {
      const url = new URL(route.href({ queryParams: { k } }), "https://app.example");
      expect(route.parse(url.href).queryParams).toEqual({ k });
    }),
    { seed: 4, numRuns: 150 },
  );
}

const text = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.constantFrom("", "null", "true", "1", "[]", " ", "+", "%20"),
);
const number = fc.double({ noNaN: true, noDefaultInfinity: true });
const date = fc.date({ noInvalidDate: true });
const list = (item) => fc.array(item, { maxLength: 3 });

// These spellings are in bookmarks. A row may be added, but never changed.
test.each([
  ["k=caf%C3%A9%20%26%2B", z.string(), "café &+"],
  ["k=", z.string().default("x"), ""],
  ["k=1", z.number().default(1), 1],
  ["k=1e%2B21", z.number(), 1e21],
  ["k=9007199254740993", z.bigint(), 9007199254740993n],
  ["k=true", z.boolean(), true],
  ["k=2026-03-04T05:06:07.000Z", z.date(), new Date("2026-03-04T05:06:07Z")],
  ["k=a&k=b", z.array(z.string()), ["a", "b"]],
  ["k[]", z.array(z.string()).default(["a"]), []],
  ["k", z.array(z.string()).nullable(), null],
  ["k=null", z.array(z.string()).nullable(), ["null"]],
  ["k=null", z.array(z.number()).nullable(), null],
  ["k=it%27s", z.string(), "it's"],
  ["k[]=1", z.union([z.number(), z.array(z.number())]), [1]],
  ["k=null", z.number().nullable().default(1), null],
  ["k=null", z.enum(["a"]).nullable(), null],
  ["k", z.string().nullable().default("a"), null],
  ["k=%7B%22a%22%3A1%7D", z.object({ a: z.number() }), { a: 1 }],
  ["k=%5B1%2C2%5D", z.tuple([z.number(), z.number()]), [1, 2]],
  ["k=1%2C2", commaList.optional(), [1, 2]],
  ["k", commaList.nullable(), null],
  ["k=5&k=6", z.array(seconds), [new Date(5000), new Date(6000)]],
  ["k=%7B%22at%22%3A5%7D", z.object({ at: seconds }), { at: new Date(5000) }],
  ["k=now", z.union([z.literal("now"), seconds]), "now"],
  ["k=5", z.union([z.literal("now"), seconds]), new Date(5000)],
  ["k=y", z.stringbool({ truthy: ["y"], falsy: ["n"] }), true],
])("href writes ?%s, which reads back", (search, schema, k) => {
  const route = routeWith(schema);
  expect(route.href({ queryParams: { k } })).toBe(`/?${search}`);
  expect(route.parse(`/?${search}`).queryParams).toEqual({ k });
});

test("href keeps the order given, and leaves out undefined", () => {
  const route = page("/", {
    searchParamsValidator: z.object({ a: z.number(), b: z.number(), c: z.number().optional() }),
  });
  expect(route.href({ queryParams: { b: 2, c: undefined, a: 1 } })).toBe("/?b=2&a=1");
});

test.each([
  [Number.NaN],
  [Infinity],
  [new Date(Number.NaN)],
  [() => {}],
  [Symbol()],
  [new Map()],
  ["\ud800"],
  [[1, undefined]],
  [{ a: Number.NaN }],
])("href cannot write %o, and names the key", (k) => {
  expect(() => routeWith(z.any()).href({ queryParams: { k } })).toThrow('Cannot link to "/". k: ');
});

describe.each([
  ["zod 4", z, (schema, value) => schema.default(value)],
  ["zod/mini", mini, mini._default],
  ["zod 3", z3, (schema, value) => schema.default(value)],
])("through a real URL, %s reads back", (_, z, withDefault) => {
  const types = {
    string: [z.string(), text],
    enum: [z.enum(["a", "", "1", "null"]), fc.constantFrom("a", "", "1", "null")],
    number: [z.number(), number],
    bigint: [z.bigint(), fc.bigInt()],
    boolean: [z.boolean(), fc.boolean()],
    date: [z.date(), date],
    object: [
      z.object({ at: z.date(), id: z.bigint(), tags: z.array(z.string()) }),
      fc.record({ at: date, id: fc.bigInt(), tags: list(text) }),
    ],
    record: [
      z.record(z.string(), z.date()),
      fc.dictionary(fc.stringMatching(/^[a-z&=]{1,3}$/), date, { maxKeys: 3 }),
    ],
    tuple: [z.tuple([z.string(), z.date()]), fc.tuple(text, date)],
    union: [
      z.union([z.boolean(), z.literal("all"), z.date(), z.number()]),
      fc.oneof(fc.boolean(), fc.constantFrom("all", 0, 1), date, number),
    ],
  };

  describe.each(Object.entries(types))("any %s", (_, [schema, values]) => {
    const [fallback] = fc.sample(values, { seed: 1, numRuns: 1 });
    test.each([
      ["alone", schema, values],
      ["or null, with a default", withDefault(z.nullable(schema), fallback), fc.option(values)],
      ["in an array with a default", withDefault(z.array(schema), [fallback]), list(values)],
      ["or null, in an array", z.array(z.nullable(schema)), list(fc.option(values))],
      ["in an array that may be null", z.nullable(z.array(schema)), fc.option(list(values))],
      [
        "in nested arrays",
        z.array(z.array(schema)),
        list(list(values)).filter((lists) => !lists.flat().some((item) => Object.is(item, -0))),
      ],
    ])("%s", (_, k, generated) => expectRoundTrip(z.object({ k }), generated));
  });
});

describe.each([
  ["number", v.number(), "number", number],
  ["boolean", v.boolean(), "boolean", fc.boolean()],
  ["string or null", v.nullable(v.string()), "string | null", fc.option(text)],
  ["array of numbers", v.array(v.number()), "number[]", list(number)],
  ["array of booleans", v.array(v.boolean()), "boolean[]", list(fc.boolean())],
  ["array of strings", v.array(v.string()), "string[]", list(text)],
])("any %s is read back", (_, valibot, arktype, values) => {
  test("by valibot", () => expectRoundTrip(v.object({ k: valibot }), values));
  test("by arktype", () => expectRoundTrip(type({ k: arktype }), values));
});
