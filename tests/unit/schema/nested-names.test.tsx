import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as z4 from "zod";
import { open, page } from "../../support/app.tsx";
import { OTHERS, ZODS } from "../../support/forms.tsx";
import { read } from "../../support/reading.ts";

describe.each(ZODS)("with %s, a query", (_, z) => {
  const maybe = z.optional(z.number());
  const validator = z.object({
    items: z.optional(z.array(z.object({ n: z.number() }))),
    range: z.optional(z.object({ min: maybe, max: maybe })),
    "range.max": z.optional(z.string()),
    price: z.optional(z.tuple([maybe, maybe])),
    ids: z.optional(z.array(maybe)),
    due: z.optional(z.nullable(z.number())),
  });

  test.each([
    ["items[0].n=1&items.1.n=2", { items: [{ n: 1 }, { n: 2 }] }],
    ["range.min=1&range.max=2", { range: { min: 1 }, "range.max": "2" }],
    ['range.min=1&range={"min":2}', { range: { min: 2 } }],
    ["range.min=x&items.n=1&due.x=1", {}],
    ["price[0]=&price[1]=50", { price: [undefined, 50] }],
    ["price[1]=50", { price: [undefined, 50] }],
    ["price[00]=5&price[01]=50", { price: [5, 50] }],
    ["price[999999999]=50", {}],
    ["ids=&ids=5", { ids: [5] }],
    ["ids[0]=&ids[4]=5", { ids: [5] }],
  ])("reads ?%s", (search, values) => {
    expect(read(validator, search)).toEqual(values);
  });
});

describe.each(OTHERS)("with %s, a query", (_, validatorOf) => {
  const maybe = v.optional(v.number());
  const validator = validatorOf([
    {
      a: v.optional(v.object({ zip: v.string(), floor: v.number() })),
      price: v.optional(v.tuple([maybe, maybe])),
      "b.c": maybe,
    },
    {
      "a?": { zip: "string", floor: "number" },
      "price?": ["number | undefined", "number | undefined"],
      "b.c?": "number",
      "+": "delete",
    },
  ]);

  test.each([
    ["a[zip]=12345&a[floor]=3", { a: { zip: "12345", floor: 3 } }],
    ["a.zip=12345&a.floor=3", { a: { zip: "12345", floor: 3 } }],
    ["a.zip=12345&a.floor=x", {}],
    ["price[0]=&price[1]=50", { price: [undefined, 50] }],
    ["price[1]=50", { price: [undefined, 50] }],
    ["b.c=1", { "b.c": 1 }],
  ])("reads ?%s", (search, values) => {
    expect(read(validator, search)).toEqual(values);
  });
});

test("arktype, which passes on every key, gets no object for a name with a dot", () => {
  expect(read(type({ "b.c": "number" }), "b.c=1&d.e=2")).toEqual({ "b.c": 1, "d.e": "2" });
});

test.each([
  ["zod", z4.record(z4.string(), z4.string())],
  ["valibot", v.record(v.string(), v.string())],
  ["arktype", type("Record<string, string>")],
])("a record of %s keeps keys with dots and brackets as they are", (_, validator) => {
  expect(read(validator, "a.b=1&c[d]=2")).toEqual({ "a.b": "1", "c[d]": "2" });
});

describe.each([
  [
    "zod",
    z4.object({
      k: z4.object({ n: z4.number() }).optional(),
      "k.own": z4.string(),
      q: z4.string().optional(),
    }),
  ],
  [
    "valibot",
    v.object({
      k: v.optional(v.object({ n: v.number() })),
      "k.own": v.string(),
      q: v.optional(v.string()),
    }),
  ],
])("with %s, keys with dots", (_, searchParamsValidator) => {
  const route = page("/", { searchParamsValidator });

  test.each([
    [{ k: undefined }, "/?k.own=a&q.x=1"],
    [{ k: { n: 2 } }, "/?k.own=a&q.x=1&k=%7B%22n%22%3A2%7D"],
    [{ q: "b" }, "/?k.n=1&k.own=a&q.x=1&q=b"],
  ])("after writing %j are %s", async (patch, href) => {
    const { address } = open({ route }, "/?k.n=1&k.own=a&q.x=1");
    await route.setQueryParams(patch);
    expect(address()).toBe(href);
  });
});
