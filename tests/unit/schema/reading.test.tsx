import { type } from "arktype";
import { createLayout, QueryParamsError } from "preact-signpost";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { z as z3 } from "zod3";
import { captureErrors, open, page } from "../../support/app.tsx";
import { expectReading, INVALID, read } from "../../support/reading.ts";

describe.each([
  ["zod 4", z],
  ["zod 3", z3],
])("%s", (_, z) => {
  const day = new Date("2026-03-04T00:00:00Z");
  const cases = {
    string: [
      z.string(),
      {
        "k=caf%C3%A9": "café",
        "k=a+b": "a b",
        "k=00501": "00501",
        "k=12E3": "12E3",
        "k=true": "true",
        "k=50%": "50%",
        "k=%C3%A9%zz%E9": "é%zz%E9",
        "k=%2525": "%25",
        "k=a=b": "a=b",
        "k=": "",
        k: "",
        "k=a&k=b": "a",
        "": INVALID,
      },
    ],
    enum: [
      z.enum(["1", "a b"]).optional(),
      { "k=1": "1", "k=a+b": "a b", "k=": undefined, "k=x": INVALID },
    ],
    "numeric enum": [z.nativeEnum({ low: 1, high: 2 }), { "k=2": 2, "k=3": INVALID }],
    number: [
      z.number(),
      {
        "k=2": 2,
        "k=%202+": 2,
        "k=%2B2": 2,
        "k=2.0": 2,
        "k=-.5": -0.5,
        "k=1e3": 1000,
        "k=1&k=2": 1,
        "k=0x10": INVALID,
        "k=1,5": INVALID,
        "k=9007199254740993": INVALID,
        "k=1e999": INVALID,
        "k=Infinity": INVALID,
        "k=": INVALID,
      },
    ],
    bigint: [
      z.bigint(),
      { "k=9007199254740993": 9007199254740993n, "k=1.5": INVALID, "k=0x1": INVALID },
    ],
    boolean: [
      z.boolean(),
      {
        "k=true": true,
        "k=1": true,
        "k=On": true,
        "k=YES": true,
        k: true,
        "k=false": false,
        "k=0": false,
        "k=OFF": false,
        "k=no": false,
        "k=2": INVALID,
        "k=": INVALID,
      },
    ],
    date: [
      z.date(),
      {
        "k=2026-03-04": day,
        "k=2026-03-04T00:00:00.000Z": day,
        "k=2026-03-04T02:00:00+02:00": day,
        "k=2026-03-03T19:00-05:00": day,
        "k=2026-03-04T00:00": day,
        "k=03/04/2026": INVALID,
        "k=2026-02-30": INVALID,
        "k=2026-02-30T00:00:00Z": INVALID,
        "k=2026-03-04T25:00Z": INVALID,
        "k=1": INVALID,
      },
    ],
    array: [
      z.array(z.string()),
      {
        "k=a&x=1&k=b": ["a", "b"],
        "k=a": ["a"],
        "k[]=a": ["a"],
        "k%5B%5D=a&k=b": ["a", "b"],
        "": [],
        "k[]": [],
        "k=a,b": ["a,b"],
        "k=": [""],
      },
    ],
    "array of numbers": [
      z.array(z.number()).default([9]),
      { "k=1&k=&k=2": [1, 2], "k=": [9], "": [9], "k[]": [], "k=1&k=x": INVALID },
    ],
    "optional array": [z.array(z.string()).optional(), { "": undefined }],
    object: [
      z.object({ at: z.date(), n: z.number() }),
      {
        'k={"at":"2026-03-04","n":1}': { at: day, n: 1 },
        'k={"at":"2026-03-04","n":"1"}': INVALID,
        "k={": INVALID,
      },
    ],
    tuple: [z.tuple([z.number(), z.bigint()]), { 'k=[1,"2"]': [1, 2n] }],
    record: [z.record(z.string(), z.number()), { 'k={"a":1}': { a: 1 } }],
    default: [z.number().default(1), { "k=": 1, "": 1, "k=2": 2 }],
    catch: [z.number().catch(1), { "k=5": 5, "k=x": 1 }],
    nullable: [z.number().nullable(), { "k=null": null, "k=1": 1 }],
    "nullable string": [z.string().nullable(), { k: null, "k=null": "null", "k=": "" }],
    wrappers: [
      z.lazy(() => z.number().brand("id").readonly()).refine((n) => n > 0),
      { "k=5": 5, "k=0": INVALID },
    ],
    transform: [z.number().transform((n) => n * 2), { "k=5": 10 }],
    pipe: [
      z
        .string()
        .transform((text) => text.length)
        .pipe(z.number()),
      { "k=007": 3 },
    ],
    "pipe from unknown": [z.unknown().pipe(z.number()), { "k=5": 5 }],
    "preprocess of text": [
      z.preprocess((text) => text.split(","), z.array(z.string())),
      { "k=a,b": ["a", "b"] },
    ],
    "preprocess of a value": [
      z.preprocess((value) => value, z.number().optional()),
      { "k=5": 5, "k=": undefined },
    ],
    union: [
      z.union([z.literal("all"), z.number()]),
      { "k=all": "all", "k=20": 20, "k=x": INVALID },
    ],
    "union under catch": [z.union([z.literal("all"), z.number()]).catch("all"), { "k=20": 20 }],
    "union with a string": [z.union([z.number(), z.string()]), { "k=20": "20" }],
    "union with a boolean": [
      z.union([z.boolean(), z.number().min(1)]),
      { "k=1": 1, "k=0": false, "k=on": true },
    ],
    "union with an array": [
      z.union([z.array(z.number()), z.number()]),
      { "k=1": 1, "k=1&k=2": [1, 2], "k[]=1": [1] },
    ],
    unknown: [z.unknown(), { "k=1": "1" }],
  };

  describe.each(Object.entries(cases))("%s", (_, [schema, readings]) => {
    test.each(Object.entries(readings))("?%s", (search, expected) => {
      expectReading(z.object({ k: schema }), search, expected);
    });
  });

  test.each([
    ["strict", z.object({ k: z.number() }).strict()],
    ["refined", z.object({ k: z.number() }).refine(({ k }) => k > 0)],
    ["an intersection", z.object({ k: z.number() }).and(z.object({ j: z.string().optional() }))],
    ["one with a catchall", z.object({ k: z.number() }).catchall(z.number())],
    ["a union", z.union([z.object({ j: z.string(), k: z.string() }), z.object({ k: z.number() })])],
  ])("an object that is %s converts its keys and ignores others", (_, validator) => {
    expect(read(validator, "k=1&utm_source=m")).toEqual({ k: 1 });
  });

  test("a loose object gets the other keys as text", () => {
    expect(read(z.object({}).passthrough(), "a=1")).toEqual({ a: "1" });
  });

  test("__proto__ and constructor are plain data", () => {
    const validator = z.object({ constructor: z.string().optional() }).passthrough();
    expect(read(validator, "a=1")).toEqual({ a: "1" });
    const values = read(validator, "__proto__=x&__proto__[]=z&constructor=y");
    expect(values.constructor).toBe("y");
    expect(Object.getPrototypeOf(values)).toBe(Object.prototype);
  });

  test("an asynchronous validator is called that, and a throwing one is not", () => {
    expect(() => read(z.object({ k: z.string().refine(async () => true) }), "k=1")).toThrow(
      "cannot be asynchronous",
    );
    expect(() =>
      read(z.object({ k: z.string().transform((text) => JSON.parse(text)) }), "k=x"),
    ).toThrow(SyntaxError);
  });
});

describe.each([
  [
    "valibot",
    {
      string: v.string(),
      number: v.number(),
      boolean: v.boolean(),
      date: v.date(),
      numbers: v.array(v.number()),
      strings: v.array(v.string()),
    },
    (k) => v.object({ k }),
  ],
  [
    "arktype",
    {
      string: "string",
      number: "number",
      boolean: "boolean",
      date: "Date",
      numbers: "number[]",
      strings: "string[]",
    },
    (k) => type({ k }),
  ],
])("%s", (_, schemas, object) => {
  test.each([
    ["string", "k=007", "007"],
    ["string", "k=a&k=b", "a"],
    ["string", "k", ""],
    ["number", "k=2", 2],
    ["number", "k=0x10", INVALID],
    ["boolean", "k=off", false],
    ["boolean", "k=1", true],
    ["boolean", "k", true],
    ["date", "k=2026-03-04", new Date("2026-03-04")],
    ["numbers", "k=1", [1]],
    ["numbers", "k=1&k=2", [1, 2]],
    ["numbers", "", []],
    ["strings", "k=1", ["1"]],
    ["strings", "k[]", []],
  ])("reads a %s from ?%s", (kind, search, expected) => {
    expectReading(object(schemas[kind]), search, expected);
  });
});

test("with another validator, an empty number is absent and a refusal gives the real cause", () => {
  const validator = v.object({ k: v.optional(v.pipe(v.number(), v.minValue(1)), 7) });
  expect(read(validator, "k=")).toEqual({ k: 7 });
  expect(() => read(validator, "k=0")).toThrow(">=1");
  expect(() => read(v.objectAsync({}), "")).toThrow("cannot be asynchronous");
});

test("a child's validator that lets unknown keys through leaves its parent's values alone", () => {
  const parent = createLayout({
    routePattern: "/",
    searchParamsValidator: type({ a: "number" }),
    renderComponent: () => null,
  });
  const route = page("/", { parent, searchParamsValidator: type({ b: "number" }) });
  expect(route.parse("/?a=1&b=2").queryParams).toEqual({ a: 1, b: 2 });
});

describe("an invalid query", () => {
  const searchParamsValidator = z.object({ page: z.number(), q: z.string().min(3) });

  test("throws a QueryParamsError with each key, and the validator's issues", () => {
    let error;
    try {
      read(searchParamsValidator, "page=x&q=a");
    } catch (thrown) {
      error = thrown;
    }
    expect(error).toBeInstanceOf(QueryParamsError);
    expect(error.name).toBe("QueryParamsError");
    expect(error.message).toMatch(/page: .*expected number.*; q: Too small/);
    expect(error.issues.map((issue) => issue.code)).toEqual(["invalid_type", "too_small"]);
  });

  test("shows an alert that names the key, and never reaches the guard or page", () => {
    captureErrors();
    const reached = [];
    const route = page("/", {
      searchParamsValidator,
      guard: () => void reached.push("guard"),
      renderComponent: () => reached.push("page"),
    });
    expect(
      open({ route }, "/?page=x&q=abc").root.querySelector("[role=alert]").textContent,
    ).toContain("page:");
    expect(reached).toEqual([]);
  });
});

test("a URL over 100,000 characters gets the error view, and one at the limit is read", () => {
  captureErrors();
  const route = page("/", {
    searchParamsValidator: z.object({ q: z.string() }),
    renderComponent: ({ queryParams }) => queryParams.q.length,
  });
  const href = route.href({ queryParams: { q: "x".repeat(99_996) } });
  expect(open({ route }, href).text()).toBe("99996");
  expect(open({ route }, `${href}x`).text()).toContain("100,000");
  expect(() => route.href({ queryParams: { q: "x".repeat(99_997) } })).toThrow("100,000");
});
