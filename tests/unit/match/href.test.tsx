import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { page } from "../../support/app.tsx";

describe("href", () => {
  const numeric = { paramsValidator: z.object({ id: z.number().min(0).optional() }) };

  test.each([
    ["/", undefined, "/"],
    ["/n/[id?]", { id: 0 }, "/n/0", numeric],
    ["/n/[id?]", { id: undefined }, "/n"],
    ["/[lang?]/docs", {}, "/docs"],
    ["/menü/@[user]", { user: "a/b?#" }, "/men%C3%BC/@a%2Fb%3F%23"],
    ["/[...path]", { path: ["/x.example", "y"] }, "/%2Fx.example/y"],
    ["/[...path]", { path: ["\\x.example"] }, "/%5Cx.example"],
    ["/[...path?]", { path: [] }, "/"],
    ["/[constructor?]", {}, "/"],
    ["/a", { urlHash: "50% off" }, "/a#50%25%20off"],
  ])("of %s with %j is %s", (pattern, args, href, options) => {
    expect(page(pattern, options).href(args)).toBe(href);
  });

  test.each([
    ["/f/[name]", {}, "name: it is missing"],
    ["/f/[name]", { name: "" }, 'name: no path can carry ""'],
    ["/f/[name]", { name: "." }, 'name: no path can carry "."'],
    ["/f/[name]", { name: ".." }, 'name: no path can carry ".."'],
    ["/f/[name]", { name: "\ud800" }, "name: no path can carry"],
    ["/.[name]", { name: "." }, "name: no path can carry"],
    ["/[...name]", { name: [] }, "name: it is missing"],
    ["/[...name]", { name: ["a", ".."] }, "name: no path can carry"],
    ["/[a?]/[name?]", { name: "x" }, "name: it would be read as another param"],
    ["/[a?]/[...name?]", { name: ["x"] }, "name: it would be read as another param"],
    ["/[id]", { id: -1 }, "id: Too small", numeric],
    ["/", { urlHash: "\ud800" }, "urlHash: "],
  ])("of %s with %j throws: %s", (pattern, args, cause, options) => {
    const route = page(pattern, options);
    expect(() => route.href(args)).toThrow(`Cannot link to "${pattern}". ${cause}`);
    expect(() => route.routeTo(args)).toThrow(cause);
  });

  test("carries any path param through a real URL, or says that it cannot", () => {
    const route = page("/[a]/x-[b].y/[c?]/end/[...d]");
    const text = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.string({ unit: fc.constantFrom(..."./\\%2e?# \t+") }),
    );
    fc.assert(
      fc.property(
        text,
        text,
        fc.option(text, { nil: undefined }),
        fc.array(text, { minLength: 1, maxLength: 3 }),
        (a, b, c, d) => {
          const args = { a, b, c, d };
          if (!b || [a, c, ...d].some((value) => ["", ".", ".."].includes(value))) {
            expect(() => route.href(args)).toThrow("no path can carry");
            return;
          }
          const url = new URL(route.href(args), "https://app.example");
          expect(url.origin).toBe("https://app.example");
          expect(route.parse(url.href)).toEqual({ ...args, queryParams: {} });
        },
      ),
      { seed: 2, numRuns: 1000 },
    );
  });
});
