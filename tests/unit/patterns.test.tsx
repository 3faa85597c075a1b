import fc from "fast-check";
import { createLayout, createRoute } from "preact-signpost";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { captureErrors, cleanUp, makeRouter, open, page } from "../support/app.tsx";

const showsParams = (routePattern, options) =>
  page(routePattern, {
    renderComponent: ({
      queryParams: _q,
      urlHash: _h,
      historyState: _s,
      loaderData: _d,
      ...params
    }) => JSON.stringify([routePattern, params]),
    ...options,
  });

/** The pattern and params that `href` shows among these routes, or `undefined` for not found. */
function visit(patterns, href) {
  const routes = patterns.map((pattern) =>
    typeof pattern === "string" ? showsParams(pattern) : pattern,
  );
  const text = open({ ...routes }, href).text();
  cleanUp();
  return text === "not found" ? undefined : JSON.parse(text);
}

describe("a pattern", () => {
  test.each([
    ["/f/[name]", "/f/a%2Fb", { name: "a/b" }],
    ["/f/[name]", "/f/50%2525", { name: "50%25" }],
    ["/f/[name]", "/f/50%", undefined],
    ["/f/[name]", "/f/%E9", undefined],
    ["/f/[name]", "/f/c++", { name: "c++" }],
    ["/f/[name]", "/f/x?y=1#z", { name: "x" }],
    ["/f/[name]", "//F//MiXed//", { name: "MiXed" }],
    ["/f/[name]", "/f/a b", { name: "a b" }],
    ["/f/[name]", "/f", undefined],
    ["/f/[name]", "/f/a/b", undefined],
    ["/menü", "/men%C3%BC", {}],
    ["/menü", "/MEN%C3%9C/", {}],
    ["/menü", "/menu\u0308", {}],
    ["/[lang?]/docs/[page]", "/docs/docs", { page: "docs" }],
    ["/[lang?]/docs/[page]", "/de/docs/x", { lang: "de", page: "x" }],
    ["/[a?]/[b?]/[c?]/end", "/1/2/end", { a: "1", b: "2" }],
    ["/[a?]/x/[b?]", "/x/x", { b: "x" }],
    ["/d/[...path]", "/d/a/b%2Fc", { path: ["a", "b/c"] }],
    ["/d/[...path]", "/d", undefined],
    ["/d/[...path?]", "/d", { path: [] }],
    ["/[slug].json", "/A.b.JSON", { slug: "A.b" }],
    ["/[slug].json", "/.json", undefined],
    ["/@[user]", "/%40Ann", { user: "Ann" }],
    ["/é-[x]-é", "/e\u0301-e\u0301-E\u0301", { x: "e\u0301" }],
    ["/ab[x]ba", "/aba", undefined],
    ["/[constructor]/[toString?]", "/a", { constructor: "a" }],
  ])("%s reads %s", (pattern, href, params) => {
    expect(visit([pattern], href)?.[1]).toEqual(params);
  });

  test.each([
    ["about", "it must start with a slash"],
    ["", "it must start with a slash"],
    ["/about/", "it must not end with a slash"],
    ["/a/[id", '"[id" has an open bracket'],
    ["/[id]/[id]", '"[id]" uses a name twice'],
    ["/[a]-[b]", '"[a]-[b]" has two params in one segment'],
    ["/[...a]/b", '"[...a]" is a catch-all, so it must be last'],
    ["/x[a?]", '"x[a?]" cannot have a prefix or suffix'],
    ...["a]", "[]", "[...]", "..", "a?b=1"].map((text) => [
      `/${text}`,
      `"${text}" is neither path text nor a [param]`,
    ]),
    ...["queryParams", "urlHash", "historyState", "loaderData", "children", "key", "ref"].map(
      (name) => [`/[${name}]`, `"[${name}]" uses a reserved name`],
    ),
  ])("%s is refused: %s", (pattern, cause) => {
    expect(() => page(pattern)).toThrow(`Bad route pattern "${pattern}": ${cause}.`);
  });

  test("cannot repeat its layout's param, or have a route as its parent", () => {
    const parent = createLayout({ routePattern: "/[id]", renderComponent: () => null });
    expect(() => page("/[id]", { parent })).toThrow("uses a name twice");
    expect(() => page("/b", { parent: page("/a") })).toThrow('The parent of "/b" is not a layout');
  });

  test.each([
    ["adjacent", (index) => `/[p${index}?]`],
    ["interleaved", (index) => `/[p${index}?]/x`],
  ])("with 30 %s optionals refuses a long path without trying every combination", (_, part) => {
    const pattern = `${Array.from({ length: 30 }, (_, index) => part(index)).join("")}/end`;
    expect(visit([pattern], "/x".repeat(45))).toBeUndefined();
    expect(visit([pattern], `${"/x".repeat(30)}/end`)?.[0]).toBe(pattern);
  });
});

describe("among several routes", () => {
  test.each([
    ["/u/new", "/u/new", "/u/[id]"],
    ["/a/log", "/a/[id?]/log", "/a/[id]"],
    ["/a.json", "/[name].json", "/[name]"],
    ["/a.json", "/a.json", "/[name].json"],
    ["/a", "/[name]", "/[...rest]"],
    ["/a/b/c", "/a/[...rest]", "/[x]/b/c"],
    ["/a", "/a", "/a/[id?]"],
    ["/a", "/a", "/a/[...rest?]"],
    ["/@a.json/b", "/[x].json/b", "/@[x]/[y]"],
  ])("%s goes to %s and not %s, in either order", (href, winner, loser) => {
    expect(visit([winner, loser], href)[0]).toBe(winner);
    expect(visit([loser, winner], href)[0]).toBe(winner);
  });

  test("a tie goes to a paramsValidator, then to the first declared", () => {
    const numeric = showsParams("/[id]", { paramsValidator: z.object({ id: z.number().int() }) });
    expect(visit(["/[slug]", numeric], "/7")).toEqual(["/[id]", { id: 7 }]);
    expect(visit(["/[slug]", numeric], "/7.5")).toEqual(["/[slug]", { slug: "7.5" }]);
    expect(visit([numeric], "/x")).toBeUndefined();
    expect(visit(["/@[a]", "/[b].json"], "/@x.json")[0]).toBe("/@[a]");
    expect(visit(["/[b].json", "/@[a]"], "/@x.json")[0]).toBe("/[b].json");
  });

  test("two of one shape throw, naming both, unless a validator tells them apart", () => {
    const paramsValidator = z.object({ a: z.number() });
    const both = 'The routes "/u/[a]" and "/U/[b]" match the same paths';
    expect(() => makeRouter({ a: page("/u/[a]"), group: { b: page("/U/[b]") } })).toThrow(both);
    expect(() =>
      makeRouter({ a: page("/[a]", { paramsValidator }), b: page("/[a]", { paramsValidator }) }),
    ).toThrow("same paths");
    const route = page("/");
    expect(open({ route, alias: route }).text()).toBe("/");
  });

  test("something that is not a route is named", () => {
    expect(() => makeRouter({ about: undefined })).toThrow('"about" in routes is not a route');
  });

  test("the tree agrees with trying every reading of every pattern", () => {
    const part = fc.constantFrom("a", "b", "[#]", "[#?]", "a[#]", "[#]b");
    const pattern = fc
      .tuple(fc.array(part, { maxLength: 4 }), fc.constantFrom([], [], ["[...#]"], ["[...#?]"]))
      .map((parts) => `/${parts.flat().join("/")}`);
    const path = fc.array(fc.constantFrom("a", "b", "ab", "aab", "c"), { maxLength: 4 });

    fc.assert(
      fc.property(
        fc.uniqueArray(pattern, { minLength: 1, maxLength: 8 }),
        path,
        (shapes, segments) => {
          const patterns = shapes.map((shape) => shape.replace(/#/g, (_, at) => `p${at}`));
          const [best] = patterns
            .flatMap((text) =>
              readings(text.split("/").filter(Boolean), segments).map((reading) => ({
                text,
                ...reading,
              })),
            )
            .sort((a, b) => a.rank.localeCompare(b.rank) || a.skipped - b.skipped);
          expect(visit(patterns, `/${segments.join("/")}`)).toEqual(
            best && [best.text, best.params],
          );
        },
      ),
      { seed: 1, numRuns: 1500 },
    );
  });
});

/** Every way that a pattern fits a path, those that fill optionals from the left first. */
function readings([part, ...parts], path) {
  if (!part) return path.length ? [] : [{ rank: "", skipped: 0, params: {} }];
  const [, prefix, dots, name, optional, suffix] = /^(\w*)(?:\[(\.*)(\w+)(\??)\])?(\w*)$/.exec(
    part,
  );
  const then = (taken, rank, params) =>
    readings(parts, path.slice(taken)).map((rest) => ({
      rank: rank + rest.rank,
      skipped: rest.skipped + (taken ? 0 : 1),
      params: { ...params, ...rest.params },
    }));
  if (!name) return path[0] === part ? then(1, "0", {}) : [];
  if (dots)
    return path.length || optional
      ? then(path.length, "3".repeat(path.length), { [name]: path })
      : [];
  const value = new RegExp(`^${prefix}(.+)${suffix}$`).exec(path[0] ?? "")?.[1];
  return [
    ...(value ? then(1, prefix || suffix ? "1" : "2", { [name]: value }) : []),
    ...(optional ? then(0, "", {}) : []),
  ];
}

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

describe("paramsValidator", () => {
  test.each([
    ["zod", z.object({ id: z.number(), rest: z.array(z.number()) })],
    ["valibot", v.object({ id: v.number(), rest: v.array(v.number()) })],
  ])("of %s converts the params that it names", (_, paramsValidator) => {
    const route = page("/[id]/[other]/[...rest]", { paramsValidator });
    expect(route.parse("/7/8/9")).toMatchObject({ id: 7, other: "8", rest: [9] });
    expect(route.parse("/x/8/9")).toBeUndefined();
    expect(route.href({ id: 7, other: "8", rest: [1, 2] })).toBe("/7/8/1/2");
  });

  test("that throws shows the route's error view", () => {
    const paramsValidator = z.object({ id: z.string().transform((text) => JSON.parse(text)) });
    const route = page("/[id]", { paramsValidator, renderError: ({ error }) => error.name });
    expect(open({ route }, "/x").text()).toBe("SyntaxError");
  });
});

test("no string given as an address makes the router throw", async () => {
  captureErrors();
  const routes = {
    file: page("/f/[name]/[...rest?]"),
    home: createRoute({
      routePattern: "/",
      searchParamsValidator: z.object({
        n: z.number().optional(),
        o: z.object({ d: z.date() }).optional(),
        t: z.array(z.bigint()),
      }),
      renderComponent: () => "home",
    }),
  };
  const piece = fc.constantFrom(
    "/",
    "//",
    "\\",
    "f/",
    "%",
    "%2e",
    "%ff",
    "?",
    "&",
    "#",
    "=",
    "n=",
    "o=",
    "t[]",
    "{",
    "[",
    ":",
    "@",
    "http:",
    "\t",
    "\ud800",
    "..",
    "1",
  );
  const address = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.array(piece).map((pieces) => pieces.join("")),
  );
  await fc.assert(
    fc.asyncProperty(address, address, async (first, second) => {
      const app = open(routes, first);
      expect(app.text()).not.toBe("");
      expect(await app.router.navigate(second)).toBeTypeOf("boolean");
      expect(app.text()).not.toMatch(/^$|went wrong/);
      expect(new URL(app.router.location.value.href, "https://app.example").host).toBe(
        "app.example",
      );
      cleanUp();
    }),
    { seed: 3, numRuns: 600 },
  );
});
