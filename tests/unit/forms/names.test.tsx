import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { OTHERS, outcomeOf, submit, ZODS } from "../../support/forms.tsx";

// In these tables an object is what `run` gets, and a list names the controls that are refused.

describe.each(ZODS)("with %s, a form", (_, z) => {
  const text = z.string();
  const maybe = z.optional(z.number());
  const row = z.object({ name: text, n: maybe });
  const order = z.object({
    items: z.default(z.array(row), []),
    address: z.optional(z.object({ city: text, "post.code": z.optional(text) })),
    price: z.optional(z.tuple([maybe, maybe])),
    stock: z.optional(z.record(text, z.number())),
    note: z.optional(text),
    tags: z.optional(z.array(text)),
  });

  test.each([
    ["items[0].name=a&items[0].n=1", { items: [{ name: "a", n: 1 }] }],
    ["items.0.name=a&items.1.name=b", { items: [{ name: "a" }, { name: "b" }] }],
    ["items[0][name]=a&items.0.n=1", { items: [{ name: "a", n: 1 }] }],
    ["items[999999999].name=b&items[3].name=a", { items: [{ name: "a" }, { name: "b" }] }],
    ["items=&items[0].name=a", { items: [{ name: "a" }] }],
    ["address.city=Oslo", { address: { city: "Oslo" } }],
    ["address.city=a&address.post.code=1", { address: { city: "a", "post.code": "1" } }],
    ["address[city]=a&address[post.code]=1", { address: { city: "a", "post.code": "1" } }],
    ["stock[17]=2&stock.pears=3", { stock: { 17: 2, pears: 3 } }],
    ["price[0]=&price[1]=50", { price: [undefined, 50] }],
    ["price[]=&price[]=50", { price: [undefined, 50] }],
    ["price=&price=[1,2]", { price: [1, 2] }],
    ['address=&address={"city":"a"}', { address: { city: "a" } }],
    ["price[1]=50", { price: [undefined, 50] }],
    ["address.city=a&address.other.x=1&other[0=1", { address: { city: "a" } }],
    ["note=a&note.x=1&note[=2", { note: "a" }],
    ["note[0]=a", {}],
    ["items[0].name=a&items[0].name.first=b", { items: [{ name: "a" }] }],
  ])("reads %s", async (source, values) => {
    expect(await outcomeOf(order, source)).toEqual({ items: [], ...values });
  });

  test.each([
    ["items[][name]=a&items[][name]=b", "items[][name]"],
    ["items[0].name=a&items[new].name=b", "items[new].name"],
    ["items.name=a", "items.name"],
    ["items[-1].name=a", "items[-1].name"],
    ["items[0]name=a", "items[0]name"],
    ["items[0=a", "items[0"],
    ["items[0]=a", "items[0]"],
    ["address[][city]=a", "address[][city]"],
    ["address..city=a", "address..city"],
    ["address[]=a", "address[]"],
    ['address={"city":"a"}&address.city=b', "address.city"],
    ["price[0]=1&price[2]=3", "price[2]"],
    ["price[999999999]=3", "price[999999999]"],
    ["price=1&price=2&price=3", "price"],
    ["address[]=&address[]=a", "address[]"],
    ["tags[0].name=a", "tags[0].name"],
    ["price[0].min=3", "price[0].min"],
    ["price.min=3", "price.min"],
    ["items[3].name=a&items[7].name=b&items[7].n=x", "items[7].n"],
  ])("with %s refuses %s", async (source, name) => {
    expect(await outcomeOf(order, source)).toContain(name);
  });

  test("names a control that has no place, even where a fallback would hide it", async () => {
    const validator = z.object({ a: z.object({ rows: z.catch(z.array(row), []) }) });
    const { issues } = await submit(validator, "a.rows[][name]=x");
    expect(issues.a).toContain('"a.rows[][name]"');
  });

  test("gives a name to the field that has it", async () => {
    const validator = z.object({
      a: z.optional(z.object({ b: z.optional(text), c: maybe })),
      "a.b": text,
      "a.list": z.array(z.number()),
    });
    expect(await outcomeOf(validator, "a.b=x&a.c=1&a.list[0]=2")).toEqual({
      a: { c: 1 },
      "a.b": "x",
      "a.list": [2],
    });
  });

  test("fills a record, and a field that takes anything", async () => {
    expect(await outcomeOf(z.record(text, row), "a.name=x&b[name]=y")).toEqual({
      a: { name: "x" },
      b: { name: "y" },
    });
    expect(await outcomeOf(z.record(text, text), "a.b=x")).toEqual({ "a.b": "x" });
    expect(await outcomeOf(z.object({ k: z.any() }), "k.a[0]=1")).toEqual({ k: { a: ["1"] } });
  });

  test("changes no prototype", async () => {
    const source = "__proto__.x=1&k.__proto__.x=1&k[constructor][prototype]=1&constructor.x=1";
    const inner = z.record(text, z.record(text, text));
    await submit(z.object({ k: inner }), source);
    await submit(z.record(text, z.any()), source);
    expect([{}.x, Object.x, Object.prototype.constructor]).toEqual([undefined, undefined, Object]);
  });
});

describe.each(OTHERS)("with %s, a form", (_, validatorOf) => {
  const maybe = v.optional(v.number());
  const rows = [{ k: v.optional(v.array(v.object({ n: v.number() })), []) }];
  rows.push({ "k?": type({ n: "number" }).array() });
  const address = [
    { a: v.optional(v.object({ zip: v.string(), floor: v.number() })) },
    { "a?": { zip: "string", floor: "number" } },
  ];
  const pair = [
    { k: v.tuple([maybe, maybe]) },
    { k: ["number | undefined", "number | undefined"] },
  ];
  const note = [{ k: v.optional(v.string()) }, { "k?": "string" }];

  test.each([
    ["k[0].n=1&k.1.n=2", rows, { k: [{ n: 1 }, { n: 2 }] }],
    ["k[999999999].n=2&k[3].n=1", rows, { k: [{ n: 1 }, { n: 2 }] }],
    ["k[3].n=1&k[7].n=x", rows, ["k[7].n"]],
    ["k[][n]=1&k[][n]=2", rows, ["k[][n]"]],
    ["k[0].n=1&k[new].n=2", rows, ["k[new].n"]],
    ["a[zip]=12345&a[floor]=3", address, { a: { zip: "12345", floor: 3 } }],
    ["a.zip=12345&a.floor=x", address, ["a.floor"]],
    ["k[0]=&k[1]=50", pair, { k: [undefined, 50] }],
    ["k[1]=50", pair, { k: [undefined, 50] }],
    ["k[0].x=a", [{ k: v.array(v.string()) }, { k: "string[]" }], ["k[0].x"]],
    ["k=a&k.x=1", note, { k: "a" }],
    ["k.x=1", note, {}],
    ["a.b=1", [{ "a.b": v.number() }, { "a.b": "number" }], { "a.b": 1 }],
    [
      "k[17]=2",
      [{ k: v.record(v.string(), v.number()) }, { k: "Record<string, number>" }],
      { k: { 17: 2 } },
    ],
    [
      '<input name="a[on]" type="checkbox" checked><input name="a[off]" type="checkbox">',
      [
        { a: v.object({ on: v.boolean(), off: v.boolean(), tags: v.array(v.string()) }) },
        { a: { on: "boolean", off: "boolean", tags: "string[]" } },
      ],
      { a: { on: true, off: false, tags: [] } },
    ],
  ])("reads %s", async (source, shapes, outcome) => {
    expect(await outcomeOf(validatorOf(shapes), source)).toEqual(outcome);
  });

  test("gets the message of the reading that had the right type", async () => {
    const validator = validatorOf([
      { a: v.object({ n: v.pipe(v.number(), v.minValue(5)), s: v.pipe(v.string(), v.email()) }) },
      { a: { n: "number >= 5", s: "string.email" } },
    ]);
    const { issueOf } = await submit(validator, "a.n=1&a.s=1");
    expect([issueOf("a.n"), issueOf("a.s")]).toEqual([
      expect.stringContaining("5"),
      expect.stringContaining("email"),
    ]);
  });
});

test("a strict valibot object gets the tree, and not the names that it was made of", async () => {
  const validator = v.strictObject({ a: v.strictObject({ n: v.number() }) });
  expect(await outcomeOf(validator, "a.n=1")).toEqual({ a: { n: 1 } });
});
