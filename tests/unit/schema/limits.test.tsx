import { createRedirect, redirect } from "preact-signpost";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import { open, page } from "../../support/app.tsx";
import { submit, ZODS } from "../../support/forms.tsx";
import { read } from "../../support/reading.ts";

// Work is counted in calls. bench/reading.ts has the times.

const nest = (depth, wrap, leaf) => (depth ? wrap(nest(depth - 1, wrap, leaf)) : leaf);
const json = (value) => `k=${encodeURIComponent(JSON.stringify(value))}`;

describe.each(ZODS)("with %s", (_, z) => {
  const FILTERS = {
    tagged: {
      schemaOf: (of, leaf) =>
        z.discriminatedUnion("op", [
          ...["and", "or", "not"].map((op) => z.object({ op: z.literal(op), of })),
          z.object({ op: z.literal("eq"), leaf }),
        ]),
      wrap: (filter) => ({ op: "not", of: [filter] }),
    },
    untagged: {
      schemaOf: (of, leaf) =>
        z.union([...["and", "or", "not"].map((op) => z.object({ [op]: of })), z.object({ leaf })]),
      wrap: (filter) => ({ not: [filter] }),
    },
  };

  /** A recursive filter, and a spy on the check of its innermost value. */
  function filterOf({ schemaOf }) {
    const check = vi.fn(() => true);
    const date = z.date();
    const leaf = date.refine?.(check) ?? date.check(z.refine(check));
    const filter = z.lazy(() => schemaOf(z.array(filter), leaf));
    return { validator: z.object({ k: filter }), check };
  }

  test.each(Object.entries(FILTERS))("a deep %s filter is checked once", (_, kind) => {
    const { validator, check } = filterOf(kind);
    const route = page("/", { searchParamsValidator: validator });
    // The shallow one fails at once where the work grows with the depth.
    for (const depth of [4, 100]) {
      check.mockClear();
      const k = nest(depth, kind.wrap, { op: "eq", leaf: new Date(0) });
      const href = route.href({ queryParams: { k } });
      // The full build validates twice, to warn of a value that will not read back.
      expect(check.mock.calls.length).toBeLessThanOrEqual(2);
      check.mockClear();
      const { queryParams } = route.parse(href);
      expect(check).toHaveBeenCalledOnce();
      expect(queryParams.k).toMatchObject(nest(depth, kind.wrap, { leaf: new Date(0) }));
    }
  });

  test("a deep filter in a form is checked once", async () => {
    const { validator, check } = filterOf(FILTERS.tagged);
    for (const depth of [2, 40]) {
      check.mockClear();
      const at = (level) => `k.${"of[0].".repeat(level)}`;
      const levels = Array.from({ length: depth }, (_, level) => `${at(level)}op=not`);
      const source = [...levels, `${at(depth)}op=eq`, `${at(depth)}leaf=1970-01-01`].join("&");
      expect((await submit(validator, source)).outcome).toEqual({
        k: nest(depth, FILTERS.tagged.wrap, { op: "eq", leaf: new Date(0) }),
      });
      expect(check).toHaveBeenCalledOnce();
    }
  });

  test("a deep filter whose tags fit no member is refused without reading it many times", () => {
    const { validator, check } = filterOf(FILTERS.tagged);
    const k = nest(8, (filter) => ({ op: "xor", of: [filter] }), { op: "eq", leaf: new Date(0) });
    expect(() => read(validator, json(k))).toThrow("k.op");
    expect(check).not.toHaveBeenCalled();
  });

  const list = z.lazy(() => z.array(list));
  const lists = z.object({ k: z.object({ list }) });
  const deep = (depth) => ({ list: nest(depth - 2, (inner) => [inner], []) });

  test("JSON is read and written to a depth of 256, and past it the limit is named", async () => {
    const route = page("/", { searchParamsValidator: lists });
    expect(route.parse(route.href({ queryParams: { k: deep(256) } })).queryParams.k).toEqual(
      deep(256),
    );
    for (const k of [deep(257), deep(3000)]) {
      expect(() => read(lists, json(k))).toThrow(/^Invalid query\. k: .*256/);
      expect(() => route.href({ queryParams: { k } })).toThrow(/k: .*256/);
      expect((await submit(lists, json(k))).issues.k).toContain("256");
    }
  });

  test("a text that only looks like deep JSON is a text", () => {
    const k = JSON.stringify(deep(300));
    expect(read(z.object({ k: z.string() }), json(deep(300)))).toEqual({ k });
  });

  test("a control's name may have 256 keys, and past that the limit is named", async () => {
    const name = (depth) => `k.list${"[0]".repeat(depth - 2)}=`;
    expect((await submit(lists, name(256))).issues).toEqual({});
    expect((await submit(lists, name(257))).issues.k).toContain("256");
  });
});

test("a form over the limit of size is refused before its validator is asked", async () => {
  const [[, z]] = ZODS;
  const check = vi.fn(() => true);
  const names = Array.from({ length: 1001 }, (_, n) => `k.${n}${".a".repeat(249)}=1`);
  const { issues } = await submit(z.object({ k: z.custom(check) }), names.join("&"));
  expect([issues, check.mock.calls]).toEqual([{ "": expect.stringContaining("250,000") }, []]);
});

test("names that share their start count towards a limit too", async () => {
  const [[, z]] = ZODS;
  const names = Array.from({ length: 4000 }, (_, n) => `<input name="k${".a".repeat(250)}.${n}">`);
  const { issues } = await submit(z.object({ k: z.object({}) }), names.join(""));
  expect(issues).toEqual({ "": expect.stringContaining("1,000,000 keys") });
});

describe("a validator that cannot be inspected", () => {
  const node = v.object({ zip: v.string(), n: v.number(), in: v.optional(v.lazy(() => node)) });

  async function trialsFor(depth) {
    const { validate } = v.object({ k: v.array(node) })["~standard"];
    const spy = vi.fn(validate);
    const names = Array.from({ length: depth }, (_, level) => `k[0].${"in.".repeat(level)}`);
    const source = names.map((name) => `${name}zip=1&${name}n=1`).join("&");
    expect((await submit({ "~standard": { validate: spy } }, source)).issues).toEqual({});
    return spy.mock.calls.length;
  }

  test("is tried as often for a deep form as for a shallow one", async () => {
    expect(await trialsFor(50)).toBe(await trialsFor(2));
  });

  test("is told of the limit of JSON too", () => {
    const list = v.lazy(() => v.array(list));
    const search = json({ list: nest(3000, (inner) => [inner], []) });
    expect(() => read(v.object({ k: v.object({ list }) }), search)).toThrow(/k: .*256/);
  });
});

test("createRedirect does not compare every key with every other", () => {
  const old = createRedirect({
    routePattern: "/old",
    searchParamsValidator: v.looseObject({}),
    to: () => redirect("/new"),
  });
  const startsWith = vi.spyOn(String.prototype, "startsWith");
  const search = Array.from({ length: 500 }, (_, n) => `k${n + 1000}[a]=1&k${n + 1000}=1`);
  const { address } = open({ old, new: page("/new") }, `/old?${search.join("&")}`);
  expect(address()).toBe("/new");
  expect(startsWith.mock.calls.length).toBeLessThan(5000);
});
