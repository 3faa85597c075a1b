// Each release's own code writes hrefs, which must open today with the values that they had then.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { type } from "arktype";
import fc from "fast-check";
import * as today from "preact-signpost";
import * as v from "valibot";
import { beforeAll, describe, expect, test } from "vitest";
import * as z from "zod";
import { z as z3 } from "zod3";
import { ANY_SCHEMA } from "../support/any-schema.ts";

const RELEASES = [
  ["0.1", "ff73ce1"],
  ["0.2", "8c1d28e"],
  ["0.3", "86ee8da"],
];
const isInHistory = (commit) => spawnSync("git", ["cat-file", "-e", commit]).status === 0;

const text = fc.oneof(fc.string({ maxLength: 3 }), fc.constantFrom("1", "a,b", "null", "[1]", " "));
const list = (item) => fc.array(item, { maxLength: 3 });
const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const oddKeys = fc.dictionary(fc.constantFrom("a", "a.b", "a.0", "c.d.e", "e.", ".f"), text);
const plain = some({
  s: text,
  n: fc.integer(),
  "n.max": fc.integer(),
  tags: list(text),
  ids: list(fc.integer()),
  range: some({ min: fc.integer(), name: text }),
  "range.min": text,
});
const zodShape = (z) => ({
  s: z.string(),
  n: z.number(),
  "n.max": z.number(),
  tags: z.array(z.string()),
  ids: z.array(z.number()),
  range: z.object({ min: z.number(), name: z.string() }).partial(),
  "range.min": z.string(),
});

const FIXED = [
  ["zod 4", z.object(zodShape(z)).partial(), plain],
  ["zod 3", z3.object(zodShape(z3)).partial(), plain],
  [
    "valibot",
    v.partial(
      v.object({
        s: v.string(),
        n: v.number(),
        "n.max": v.number(),
        tags: v.array(v.string()),
        ids: v.array(v.number()),
        range: v.partial(v.object({ min: v.number(), name: v.string() })),
        "range.min": v.string(),
      }),
    ),
    plain,
  ],
  [
    "arktype",
    type({
      s: "string",
      n: "number",
      "n.max": "number",
      tags: "string[]",
      ids: "number[]",
      range: { "min?": "number", "name?": "string" },
      "range.min": "string",
    }).partial(),
    plain,
  ],
  ["a zod record", z.record(z.string(), z.string()), oddKeys],
  ["a loose zod object", z.looseObject({ a: z.string().optional() }), oddKeys],
  ["a valibot record", v.record(v.string(), v.string()), oddKeys],
  ["a loose valibot object", v.looseObject({ a: v.optional(v.string()) }), oddKeys],
  ["an arktype object", type({ "a?": "string" }), oddKeys],
];

function attempt(compute) {
  try {
    return compute();
  } catch {
    return undefined;
  }
}

// A shallow clone has no releases to ask. That is a failure in CI, and a skip elsewhere.
const isSkipped = !process.env.CI && !RELEASES.every(([, commit]) => isInHistory(commit));

describe.skipIf(isSkipped).each(RELEASES)("release %s", (_, commit) => {
  let released;
  beforeAll(async () => {
    if (!isInHistory(commit)) {
      throw new Error(`This clone lacks the release ${commit}. Run: git fetch --unshallow`);
    }
    mkdirSync(".tmp", { recursive: true });
    const folder = mkdtempSync(resolve(".tmp/release-"));
    execFileSync("tar", ["x", "-C", folder], {
      input: execFileSync("git", ["archive", commit, "src"], { maxBuffer: 1e8 }),
    });
    released = await import(`${folder}/src/index.ts`);
    return () => rmSync(folder, { recursive: true });
  }, 60_000);

  /** Compares each href that the release could write and read back, and counts them. */
  function compare(name, searchParamsValidator, samples) {
    const options = { routePattern: "/", searchParamsValidator, renderComponent() {} };
    const [old, route] = [released.createRoute(options), today.createRoute(options)];
    return samples.filter((queryParams) => {
      const href = attempt(() => old.href({ queryParams }));
      const then = attempt(() => old.parse(href).queryParams);
      // The first release misread some values, which the second corrected.
      if (
        !then ||
        (commit === "ff73ce1" && !expect.objectContaining(queryParams).asymmetricMatch(then))
      )
        return false;
      expect(
        attempt(() => route.parse(href).queryParams),
        `${name} at ${href}`,
      ).toEqual(then);
      return true;
    }).length;
  }

  test.each(FIXED)("wrote hrefs with %s that read as before", (name, validator, values) => {
    expect(compare(name, validator, fc.sample(values, { seed: 1, numRuns: 200 }))).toBeGreaterThan(
      50,
    );
  });

  test.each(ANY_SCHEMA)(
    "wrote hrefs that read as before, whatever the schema of %s",
    (_, cases) => {
      const counts = fc
        .sample(cases, { seed: 19, numRuns: 300 })
        .map(({ name, schema, values }, seed) =>
          compare(name, schema, fc.sample(values, { seed, numRuns: 4 })),
        );
      expect(counts.reduce((sum, count) => sum + count)).toBeGreaterThan(200);
    },
  );
});
