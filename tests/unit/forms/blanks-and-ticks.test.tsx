import { describe, expect, test } from "vitest";
import * as z4 from "zod";
import { LIBRARIES, outcomeOf, submit, ZODS } from "../../support/forms.tsx";

const REFUSED = ["k"];
const input = (value, type = "text") => `<input name="k" type="${type}" value="${value}">`;
const box = (value, state = "") => `<input name="k" type="checkbox" value="${value}" ${state}>`;
const ticked = (value) => box(value, "checked");
const emails = (value) => `<input name="k" type="email" multiple value="${value}">`;

describe.each(LIBRARIES)("with %s", (_, z) => {
  const numbers = z.array(z.number());

  test.each([
    ["keeps its place", "k=&k=5", z.array(z.optional(z.number())), [undefined, 5]],
    ["keeps its index", "k[0]=&k[1]=5", z.array(z.default(z.number(), 1)), [1, 5]],
    ["may be null", "k=&k=5", z.array(z.nullable(z.number())), [null, 5]],
    ["is dropped at the end", "k=5&k=&k=", numbers, [5]],
    ["is dropped at the last index", "k[0]=5&k[1]=", numbers, [5]],
    ["is dropped if it is no email", "k=a@b.example&k=", z.array(z.email()), ["a@b.example"]],
    ["is dropped if hidden", input("", "hidden") + ticked(5), numbers, [5]],
    ["is kept at the end as a string", "k=a&k=", z.array(z.string()), ["a", ""]],
    [
      "is kept as a hidden string",
      input("", "hidden") + input("a"),
      z.array(z.string()),
      ["", "a"],
    ],
    ["leaves a default alone", "k=&k=", z.default(numbers, [9]), [9]],
  ])("a blank item %s", async (_, source, k, value) => {
    expect(await outcomeOf(z.object({ k }), source)).toEqual({ k: value });
  });

  test("a blank item that its schema refuses is named by its place", async () => {
    const validator = z.object({ item: z.array(z.string()), qty: numbers });
    const { outcome, issueOf } = await submit(validator, "item=apples&qty=&item=pears&qty=5");
    expect([outcome, !!issueOf("qty[0]"), !!issueOf("qty[1]")]).toEqual([["qty"], true, false]);
  });

  test.each([
    ["a number", z.nullable(z.number()), null],
    ["a date", z.nullable(z.date()), null],
    ["an email", z.nullable(z.email()), null],
    ["an enum", z.nullable(z.enum(["a"])), null],
    ["a union with null", z.union([z.number(), z.null()]), null],
    ["an object", z.nullable(z.object({ n: z.number() })), null],
    ["a string", z.nullable(z.string()), ""],
    ["one that may be absent", z.optional(z.nullable(z.number())), undefined],
    ["one with a default", z.default(z.nullable(z.number()), 1), 1],
  ])("a blank where null is allowed: %s", async (_, k, value) => {
    expect(await outcomeOf(z.object({ k }), "k=")).toEqual({ k: value });
    expect(await outcomeOf(z.object({ a: z.object({ k }) }), "a.k=")).toEqual({ a: { k: value } });
  });

  test.each([
    [ticked("agreed"), z.boolean(), true],
    [ticked(""), z.boolean(), true],
    [ticked("agreed"), z.literal(true), true],
    [ticked("off"), z.boolean(), false],
    [box("agreed"), z.boolean(), false],
    [box("agreed"), z.default(z.boolean(), true), false],
    [box("1") + box("2"), numbers, []],
    [box("1") + ticked("2"), numbers, [2]],
    [ticked("false"), z.boolean(), false],
    [ticked("agreed"), z.union([z.boolean(), z.literal("agreed")]), "agreed"],
    [input("0", "hidden") + ticked("agreed"), z.boolean(), true],
    [input("", "hidden") + box("agreed"), z.boolean(), false],
    [box("a").replace("k", "k[0]") + ticked("b").replace("k", "k[1]"), z.array(z.string()), ["b"]],
  ])("a checkbox: %s", async (source, k, value) => {
    expect(await outcomeOf(z.object({ k }), source)).toEqual({ k: value });
  });

  test("a word that is typed, and not ticked, is no boolean", async () => {
    expect(await outcomeOf(z.object({ k: z.boolean() }), input("agreed"))).toEqual(REFUSED);
  });

  test.each([
    ["k=&k=5", numbers, REFUSED],
    ["k=", z.number(), REFUSED],
    ["k=", z.string(), { k: "" }],
    ["k=", z.optional(z.email()), {}],
    ["k=", numbers, { k: [] }],
    [ticked("Smith, John"), z.min(z.array(z.string()), 2), REFUSED],
    [input("Smith, John"), z.min(z.array(z.string()), 2), REFUSED],
    [input("1,2"), numbers, { k: [1, 2] }],
    [input("a,b"), z.array(z.enum(["a", "b"])), { k: ["a", "b"] }],
  ])("%s", async (source, k, outcome) => {
    expect(await outcomeOf(z.object({ k }), source)).toEqual(outcome);
  });

  test.each([
    ["k[]=12,50", numbers, ["k[]"]],
    ["k[]=12,50&k[]=3", numbers, ["k[]"]],
    ["k[]=12,50&k[]=", numbers, ["k[]"]],
    ["k[0]=12,50", numbers, ["k[0]"]],
    ["k[]=[12,50]", numbers, ["k[]"]],
    ["k[]=a,b", z.array(z.enum(["a", "b"])), ["k[]"]],
    ["k[]=12,50", z.array(z.string()), { k: ["12,50"] }],
    ["k[]=12.50", numbers, { k: [12.5] }],
    ["k[]=[12,50]", z.array(numbers), { k: [[12, 50]] }],
  ])("a control that is named as an item holds one item: %s", async (source, k, outcome) => {
    expect(await outcomeOf(z.object({ k }), source)).toEqual(outcome);
  });

  const [a, b] = ["a@x.example", "b@x.example"];
  test.each([
    [emails(`${a},${b}`), z.array(z.email()), { k: [a, b] }],
    [emails(`${a}, ${b}`), z.array(z.string()), { k: [a, b] }],
    [emails(a), z.array(z.email()), { k: [a] }],
    [emails(""), z.array(z.string()), { k: [] }],
    [emails(`${a},${b}`) + emails(a), z.array(z.email()), { k: [a, b, a] }],
    [emails(`${a},${b}`).replace("k", "k[]"), z.array(z.email()), { k: [a, b] }],
    [emails(`${a},b`), z.array(z.email()), REFUSED],
    [emails(`${a},${b}`), z.string(), { k: `${a},${b}` }],
  ])("an input for several addresses: %s", async (source, k, outcome) => {
    expect(await outcomeOf(z.object({ k }), source)).toEqual(outcome);
  });
});

describe.each(ZODS)("with the fallbacks and steps of %s", (_, z) => {
  const present = z.preprocess((value) => value !== undefined, z.boolean());

  test.each([
    [ticked("agreed"), z.catch(z.boolean(), false), true],
    [box("on"), present, false],
    [ticked("on"), present, true],
    [box("on"), z.preprocess((value) => value === "on", z.boolean()), false],
    [box("on"), z.preprocess((value) => value, z.default(z.boolean(), true)), false],
    [
      emails("a@x.example,b"),
      z.preprocess((text) => text.split(","), z.array(z.string())),
      ["a@x.example", "b"],
    ],
  ])("%s", async (source, k, value) => {
    expect(await outcomeOf(z.object({ k }), source)).toEqual({ k: value });
  });

  test("a blank is not null for a field that would coerce it", async () => {
    expect(await outcomeOf(z.object({ k: z.coerce.date() }), "k=")).toEqual(REFUSED);
  });
});

test.each([
  [ticked("agreed"), true],
  [box("agreed"), false],
])("a codec to a boolean gets its own word for %s", async (source, k) => {
  const validator = z4.object({ k: z4.stringbool({ truthy: ["ja"], falsy: ["nein"] }) });
  expect(await outcomeOf(validator, source)).toEqual({ k });
});
