import { type } from "arktype";
import fc from "fast-check";
import { navigate } from "preact-signpost";
import qs from "qs";
import queryString from "query-string";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { z as z3 } from "zod3";
import { open, page } from "../../support/app.tsx";
import { expectReading, INVALID, read } from "../../support/reading.ts";

const moment = new Date("2026-03-04T05:06:07Z");

describe.each([
  ["zod 4", z],
  ["zod 3", z3],
])("%s", (_, z) => {
  const range = z.object({ min: z.number(), max: z.number().optional() });
  const nested = z.lazy(() => z.object({ a: nested.optional(), n: z.number().optional() }));
  const cases = {
    strings: [
      z.array(z.string()),
      {
        "k[0]=a&k[1]=b": ["a", "b"],
        "k%5B10%5D=c&k%5B2%5D=b&k[0]=a": ["a", "b", "c"],
        "k[99999999999]=b&k[1]=a": ["a", "b"],
        "k[0]=a&k=b": ["b"],
        "k[0]=a&k[]": [],
        "k[x]=a": [],
        "k=a,b": ["a,b"],
        'k=["a"]': ['["a"]'],
      },
    ],
    emails: [z.array(z.string().email()), { "k=a@a.example,b@a.example": INVALID }],
    numbers: [
      z.array(z.number()).optional(),
      {
        "k[0]=1&k[1]=&k[2]=2": [1, 2],
        "k[0]=x": undefined,
        "k=1,2,3": [1, 2, 3],
        "k[]=1,-2.5": [1, -2.5],
        "k=[1,2]": [1, 2],
        "k=[]": [],
        "k=1,000": INVALID,
        "k=1,": INVALID,
        "k=1,+2": INVALID,
        "k=1,2&k=3": INVALID,
        'k=["1"]': INVALID,
        "k=%20": undefined,
      },
    ],
    "numbers with a fallback": [z.array(z.number()).catch([]), { "k=1,2": [1, 2], "k=1,x": [] }],
    enums: [
      z.array(z.enum(["open", "closed", "a", "a,a"])),
      {
        "k=open,closed": ["open", "closed"],
        'k=["open"]': ["open"],
        "k=a,a": ["a,a"],
        "k=open,x": INVALID,
      },
    ],
    object: [
      range.optional(),
      {
        "k[min]=1&k[max]=5": { min: 1, max: 5 },
        "k[min]=1&k[other]=5": { min: 1 },
        "k[max]=5": undefined,
        "k[min]=x": undefined,
        'k[min]=1&k={"min":2}': { min: 2 },
        "k[min]x=1": undefined,
      },
    ],
    "required object": [range, { "k[min]=1": { min: 1 }, "k[min]=x": INVALID }],
    record: [
      z.record(z.string(), z.date()).optional(),
      { "k[a]=2026-03-04T05:06:07Z": { a: moment } },
    ],
    tuple: [z.tuple([z.number(), z.string()]).optional(), { "k[1]=2&k[0]=1": [1, "2"] }],
    "objects in an array": [
      z.array(range),
      { "k[1][min]=2&k[0][min]=1": [{ min: 1 }, { min: 2 }] },
    ],
    "an array in an object": [
      z.object({ ids: z.array(z.number()) }).optional(),
      { "k[ids][]=1&k[ids][]=2": { ids: [1, 2] }, "k[ids]=1,2": { ids: [1, 2] } },
    ],
    nesting: [
      nested.optional(),
      {
        "k[a][a][a][a][n]=1": { a: { a: { a: { a: { n: 1 } } } } },
        "k[a][a][a][a][a][n]=1": undefined,
      },
    ],
    string: [z.string().optional(), { "k[0]=a": undefined, "k=%20": " " }],
    number: [z.number().default(1), { "k=%20": 1, "k=+%09": 1 }],
    boolean: [z.boolean().optional(), { "k=%20": undefined }],
    date: [
      z.date().optional(),
      {
        "k=%20": undefined,
        "k=2026-03-04 05:06:07": moment,
        "k=2026-03-04+07:06:07+02:00": moment,
        "k=2026-03-04 25:00": INVALID,
      },
    ],
  };

  describe.each(Object.entries(cases))("%s", (_, [schema, readings]) => {
    test.each(Object.entries(readings))("?%s", (search, expected) => {
      expectReading(z.object({ k: schema }), search, expected);
    });
  });

  test("a field whose own name has brackets wins", () => {
    const validator = z.object({ k: range.partial().optional(), "k[min]": z.string() });
    expect(read(validator, "k[min]=1&k[max]=2")).toEqual({ "k[min]": "1", k: { max: 2 } });
  });

  test("bracket keys change no prototype", () => {
    const validator = z.object({ k: z.record(z.string(), z.record(z.string(), z.number())) });
    const { k } = read(validator, "k[__proto__][x]=1&k[constructor][y]=2&__proto__[z]=3");
    expect([{}.x, {}.y, {}.z, k.x, Object.y]).toEqual(Array(5).fill(undefined));
  });
});

test.each([
  ["k[1]=2&k[0]=1", v.array(v.number()), "number[]", [1, 2]],
  ["k[0]=1", v.array(v.string()), "string[]", ["1"]],
  ["k=1,2", v.array(v.number()), "number[]", [1, 2]],
  ["k=[1,2]", v.array(v.number()), "number[]", [1, 2]],
  ["k=1,000", v.array(v.number()), "number[]", INVALID],
  ["k=a,b", v.array(v.picklist(["a", "b"])), "('a'|'b')[]", ["a", "b"]],
  [
    "k[min]=1&k[name]=a",
    v.object({ min: v.number(), name: v.string() }),
    { min: "number", name: "string" },
    { min: 1, name: "a" },
  ],
  ["k[min]=x", v.object({ min: v.number() }), { min: "number" }, undefined],
  ["k=%20", v.number(), "number", undefined],
  ["k=2026-03-04 05:06:07", v.date(), "Date", moment],
])("valibot and arktype read ?%s", (search, valibot, arktype, expected) => {
  expectReading(v.object({ k: v.optional(valibot) }), search, expected);
  expectReading(type({ "k?": arktype }), search, expected);
});

describe("bracket keys in the address", () => {
  const route = page("/", {
    searchParamsValidator: z.object({
      k: z.array(z.string()),
      "k[own]": z.string().optional(),
      q: z.string().optional(),
    }),
    renderComponent: () => route.useQuerySignal("k").value.join(),
  });

  test.each([
    [{ k: ["c"] }, "/?k[own]=1&q[x]=1&k=c"],
    [{ k: undefined }, "/?k[own]=1&q[x]=1"],
    [{ q: "a" }, "/?k[0]=a&k[1]=b&k[own]=1&q[x]=1&q=a"],
  ])("after writing %j are %s", async (patch, href) => {
    const { address } = open({ route }, "/?k[0]=a&k[1]=b&k[own]=1&q[x]=1");
    await route.setQueryParams(patch);
    expect(address()).toBe(href);
  });

  test("are kept with their key, and followed by its signal and by active links", async () => {
    const outside = <route.Link queryParams={{ k: undefined }} />;
    const { address, text, root } = open({ route }, "/?k[0]=a&q=b", { outside });
    expect(root.querySelector("[aria-current]")).toBeNull();
    await route.routeTo({}, { keepQueryParams: ["k"] });
    expect([address(), text()]).toEqual(["/?k[0]=a", "a"]);
    await navigate("/?k[0]=b");
    expect(text()).toBe("b");
  });
});

describe("what the real libraries write", () => {
  const text = fc.oneof(
    fc.string({ unit: "grapheme", maxLength: 5 }),
    fc.constantFrom("1", "a,b", "[0]"),
  );
  const number = fc.oneof(fc.integer(), fc.constantFrom(0.5, -1e21, 1000));
  const scalars = {
    string: [z.string(), text],
    number: [z.number(), number],
    boolean: [z.boolean(), fc.boolean()],
    enum: [z.enum(["open", "closed"]), fc.constantFrom("open", "closed")],
    date: [z.date(), fc.date({ noInvalidDate: true })],
  };
  const listOf = ([schema, value]) => [
    z.array(schema),
    fc.array(value, { minLength: 1, maxLength: 3 }),
  ];
  const objectOf = ([schema, value]) => [
    z.object({ a: schema, n: z.number() }),
    fc.record({ a: value, n: number }, { noNullPrototype: true }),
  ];
  const shapes = Object.entries(scalars).flatMap(([name, scalar]) => [
    [name, ...scalar],
    [`list of ${name}`, ...listOf(scalar)],
    [`object of ${name}`, ...objectOf(scalar)],
    [`object of list of ${name}`, ...objectOf(listOf(scalar))],
    [`list of object of ${name}`, ...listOf(objectOf(scalar))],
  ]);

  const writers = [
    ...["indices", "brackets", "repeat", "comma"].map((arrayFormat) => [
      `qs, ${arrayFormat}`,
      (k) => qs.stringify({ k }, { arrayFormat }),
    ]),
    ...["none", "bracket", "index", "comma"].map((arrayFormat) => [
      `query-string, ${arrayFormat}`,
      (k) => queryString.stringify({ k }, { arrayFormat }),
    ]),
  ];

  /** The spellings that the migration page lists as ambiguous. */
  const isAmbiguous = (writer, shape) =>
    (writer.endsWith("comma") && shape.includes("list of string")) ||
    (/brackets|repeat/.test(writer) && shape.startsWith("list of object")) ||
    (writer.endsWith("index") && /^list of (object|date)/.test(shape));

  /** What a library cannot write at all, so that there is only an error to give. */
  const isLost = (writer, shape) =>
    writer.startsWith("query-string")
      ? /object|date/.test(shape)
      : writer.endsWith("comma") && shape.startsWith("list of object");

  test.each(writers)("with %s is read right, or refused by name", (writer, write) => {
    for (const [shape, schema, values] of shapes) {
      if (isAmbiguous(writer, shape)) continue;
      const validator = z.object({ k: schema.optional() });
      fc.assert(
        fc.property(values, (k) => {
          expectReading(validator, write(k), isLost(writer, shape) ? INVALID : k);
        }),
        { seed: 12, numRuns: 40 },
      );
    }
  });
});
