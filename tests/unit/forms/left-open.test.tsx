import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { OTHERS, outcomeOf, ZODS } from "../../support/forms.tsx";
import { read } from "../../support/reading.ts";

// In these tables an object is what `run` gets, and a list names the controls that are refused.

const input =
  (type) =>
  (name, value, state = "") =>
    `<input type="${type}" name="${name}" value="${value}" ${state}>`;
const [radio, box, hidden] = ["radio", "checkbox", "hidden"].map(input);
const NO_FILE = '<input type="file" name="k">';

const SECTIONS = [
  ["k.city=&k.zip=", {}],
  ["k[city]=&k[zip]=", {}],
  [hidden("k.city", "") + box("k.home", "on"), {}],
  ["k.city=Oslo&k.zip=", ["k.zip"]],
  [hidden("k.city", "") + box("k.home", "on", "checked"), ["k.city"]],
];
const STAND_INS = [
  [hidden("k", "") + radio("k", 3, "checked"), { k: 3 }],
  [hidden("k", 0) + box("k", 3, "checked"), { k: 3 }],
  [hidden("k", 0) + box("k", 3), { k: 0 }],
  [`${hidden("k", "")}<select name="k"><option selected>3</option></select>`, { k: 3 }],
  ["k=1&k=2", { k: 1 }],
];
const ANSWERS = radio("k[0]", 1, "checked") + radio("k[1]", 2) + radio("k[2]", 3, "checked");
const PICKS = box("k[0]", 1, "checked") + box("k[1]", 2) + box("k[2]", "yes", "checked");

describe.each(ZODS)("with %s", (_, z) => {
  const outcome = (k, source) => outcomeOf(z.object({ k }), source);
  const address = z.object({
    city: z.min(z.string(), 1),
    zip: z.number(),
    home: z.optional(z.boolean()),
  });

  test.each(SECTIONS)("an optional object with %s gives %j", async (source, expected) => {
    expect(await outcome(z.optional(address), source)).toEqual(expected);
  });

  test("an object that is left blank is read as a blank field is", async () => {
    const blank = "k.city=&k.zip=";
    const lax = z.optional(z.object({ city: z.string() }));
    expect(await outcome(lax, blank)).toEqual({ k: { city: "" } });
    expect(await outcome(z.nullable(address), blank)).toEqual({ k: null });
    expect(await outcome(address, blank)).toEqual(["k.city", "k.zip"]);
  });

  test("a row that is left blank keeps its place", async () => {
    const rows = "k[0].city=&k[1].city=a&k[1].zip=1";
    expect(await outcome(z.array(z.optional(address)), rows)).toEqual({
      k: [undefined, { city: "a", zip: 1 }],
    });
    expect(await outcome(z.optional(z.array(address)), "k[0].city=")).toEqual(["k[0].city"]);
  });

  test.each([radio("k", 1), NO_FILE])("%s is null only where it must be", async (source) => {
    expect(await outcome(z.nullable(z.number()), source)).toEqual({ k: null });
    expect(await outcome(z.optional(z.nullable(z.number())), source)).toEqual({});
    expect(await outcome(z.optional(z.array(z.number())), source)).toEqual({});
    expect(await outcome(z.boolean(), source)).toEqual(["k"]);
    expect(await outcome(z.string(), source)).toEqual(["k"]);
  });

  test("a question with no answer does not get the next one's", async () => {
    expect(await outcome(z.array(z.number()), ANSWERS)).toEqual(["k[1]"]);
    expect(await outcome(z.array(z.nullable(z.number())), ANSWERS)).toEqual({ k: [1, null, 3] });
  });

  test.each(STAND_INS)("%s gives %j", async (source, expected) => {
    expect(await outcome(z.optional(z.number()), source)).toEqual(expected);
  });

  test.each([
    ["k.abc=1&k.c=2", ["k.c"]],
    ["k.abc=1&k.home.title=2", ["k.home.title"]],
    ["k[abc][x]=1", ["k[abc][x]"]],
    ["k.abc=1&k.abc.x=2&k[home.title]=3", { k: { abc: 1, "home.title": 3 } }],
  ])("a record with %s gives %j", async (source, expected) => {
    expect(await outcome(z.record(z.min(z.string(), 3), z.number()), source)).toEqual(expected);
  });

  test("an object that both sides of an intersection declare gets the fields of both", async () => {
    const side = (key) => z.object({ k: z.object({ [key]: z.optional(z.number()) }) });
    const both = z.intersection(side("x"), side("y"));
    expect(await outcomeOf(both, "k.x=1&k.y=2")).toEqual({ k: { x: 1, y: 2 } });
    expect(read(both, "k[x]=1&k[y]=2")).toEqual({ k: { x: 1, y: 2 } });
  });
});

describe.each(OTHERS)("with %s", (_, objectOf) => {
  const outcome = (shapes, source) => outcomeOf(objectOf(shapes), source);
  const city = v.pipe(v.string(), v.minLength(1));
  const address = v.object({ city, zip: v.number(), home: v.optional(v.boolean()) });
  const arkAddress = { city: "string > 0", zip: "number", "home?": "boolean" };

  test.each(SECTIONS)("an optional object with %s gives %j", async (source, expected) => {
    const shapes = [{ k: v.optional(address) }, { "k?": arkAddress }];
    expect(await outcome(shapes, source)).toEqual(expected);
  });

  test.each([
    [
      "a required object",
      [{ k: address }, { k: arkAddress }],
      "k.city=&k.zip=",
      ["k.city", "k.zip"],
    ],
    [
      "a last row",
      [{ k: v.array(address) }, { k: [arkAddress, "[]"] }],
      "k[0].city=a&k[0].zip=1&k[1].city=",
      ["k[1].city"],
    ],
  ])("%s that is left blank is refused field by field", async (_, shapes, source, refused) => {
    expect(await outcome(shapes, source)).toEqual(refused);
  });

  test.each([radio("k", 1), NO_FILE])("%s is null for a nullable field", async (source) => {
    const shapes = [{ k: v.nullable(v.number()) }, { k: "number | null" }];
    expect(await outcome(shapes, source)).toEqual({ k: null });
  });

  test("a question with no answer does not get the next one's", async () => {
    expect(await outcome([{ k: v.array(v.number()) }, { k: "number[]" }], ANSWERS)).toEqual([
      "k[1]",
    ]);
  });

  test.each(STAND_INS)("%s gives %j", async (source, expected) => {
    const shapes = [{ k: v.optional(v.number()) }, { "k?": "number" }];
    expect(await outcome(shapes, source)).toEqual(expected);
  });

  test("numbered checkboxes are the values that are ticked, or one boolean each", async () => {
    expect(await outcome([{ k: v.array(v.string()) }, { k: "string[]" }], PICKS)).toEqual({
      k: ["1", "yes"],
    });
    expect(await outcome([{ k: v.array(v.boolean()) }, { k: "boolean[]" }], PICKS)).toEqual({
      k: [true, false, true],
    });
  });
});
