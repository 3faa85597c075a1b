import fc from "fast-check";
import { createLayout, navigate } from "preact-signpost";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { cleanUp, open, page } from "../../support/app.tsx";

const lang = z.enum(["en", "fr"]).optional();
const withLang = (pattern, fields = {}) =>
  page(pattern, { paramsValidator: z.object({ lang, ...fields }) });

/** The params that the router gives a route at `href`, if it shows that route. */
function paramsAt(route, href, others = {}) {
  let params;
  const Probe = () => {
    const { queryParams: _q, urlHash: _h, historyState: _s, ...own } = route.useMatch() ?? {};
    params = route.useMatch() && own;
  };
  const { router } = open({ route, ...others }, href);
  open({}, "/", { outside: <Probe /> });
  router.dispose();
  cleanUp();
  return params;
}

const number = z.number().optional();

test.each([
  [withLang("/[lang?]/[...path]"), "/guide/intro", { path: ["guide", "intro"] }],
  [withLang("/[lang?]/[...path]"), "/fr/intro", { lang: "fr", path: ["intro"] }],
  [withLang("/[lang?]/[slug?]"), "/about", { slug: "about" }],
  [withLang("/[lang?]/[slug?]"), "/fr", { lang: "fr" }],
  [withLang("/[lang?]/[n?]/[slug?]", { n: number }), "/about", { slug: "about" }],
  [withLang("/[lang?]/[n?]/[slug?]", { n: number }), "/fr/a", { lang: "fr", slug: "a" }],
  [withLang("/[lang?]/[n?]/[slug?]", { n: number }), "/2/a", { n: 2, slug: "a" }],
  [
    withLang("/[lang?]/[shop]/[aisle?]/[...rest?]"),
    "/tea/green",
    { shop: "tea", aisle: "green", rest: [] },
  ],
  [
    withLang("/[lang?]/[shop]/[n?]/[aisle?]/[...rest?]", { n: number }),
    "/tea/green/loose",
    { shop: "tea", aisle: "green", rest: ["loose"] },
  ],
  [withLang("/[lang?]/[slug?]/[...rest?]"), "/a/b", { slug: "a", rest: ["b"] }],
  [
    withLang("/[lang?]/[shop]/[aisle?]/[...rest?]", { shop: z.enum(["en"]) }),
    "/en/green",
    { shop: "en", aisle: "green", rest: [] },
  ],
  [
    page("/[n?]/[slug?]", { paramsValidator: v.object({ n: v.optional(v.number()) }) }),
    "/a",
    { slug: "a" },
  ],
])("the router, parse and href agree on $0.pattern at $1", (route, href, params) => {
  expect(paramsAt(route, href)).toEqual(params);
  expect(route.parse(href)).toEqual({ ...params, queryParams: {} });
  expect(route.href(params)).toBe(href);
});

describe("an optional that refuses its segment", () => {
  const route = withLang("/[lang?]/[slug?]");

  test("is left empty only where no route matches otherwise", () => {
    expect(open({ route, all: page("/[...all]") }, "/about").text()).toBe("/[...all]");
  });

  test("is not left empty for another field's refusal, or where nothing can take the segment", () => {
    const numbered = withLang("/[lang?]/[n?]", { n: z.number().max(5).optional() });
    expect([paramsAt(numbered, "/fr/9"), paramsAt(route, "/de/about")]).toEqual([
      undefined,
      undefined,
    ]);
  });

  test("still cannot be left out of an href where it would take the next value", () => {
    expect(() => route.href({ slug: "fr" })).toThrow("slug: it would be read as another param");
  });

  test("is decided once, however many there are", () => {
    const names = Array.from({ length: 30 }, (_, n) => `p${n}`);
    const check = vi.fn(() => false);
    const fields = names.map((name) => [name, z.string().refine(check).optional()]);
    const many = page(`${names.map((name) => `/[${name}?]`).join("")}/[last?]`, {
      paramsValidator: z.object(Object.fromEntries(fields)),
    });
    expect(many.parse("/x").last).toBe("x");
    expect(check.mock.calls.length).toBeLessThan(70);
  });
});

test("a layout's paramsValidator runs once for a match, and not at all below one that fails", () => {
  const [outer, inner] = [vi.fn(({ a }) => a !== "no"), vi.fn(() => true)];
  const layout = (routePattern, check, options) =>
    createLayout({
      routePattern,
      paramsValidator: z.object({ a: z.string() }).refine(check),
      renderComponent: ({ children }) => children,
      ...options,
    });
  const route = page("/[c]", { parent: layout("/[b]", inner, { parent: layout("/[a]", outer) }) });
  route.parse("/1/2/3");
  expect([outer.mock.calls.length, inner.mock.calls.length]).toEqual([1, 1]);
  route.parse("/no/2/3");
  expect(inner).toHaveBeenCalledOnce();
  open({ route });
  outer.mockClear();
  navigate("/1/2/3");
  expect(outer).toHaveBeenCalledOnce();
});

test.each([
  [z.array(z.number()), "/1,2"],
  [z.date(), "/2026-03-04%2005:06"],
  [z.number().optional(), "/%20"],
  [z.custom((value) => typeof value === "number"), "/5"],
])("a spelling that only queries allow takes no path from another route", (k, href) => {
  const routes = {
    strict: page("/[k]", { paramsValidator: z.object({ k }) }),
    any: page("/[any]"),
  };
  expect(open(routes, href).text()).toBe("/[any]");
});

test("a path param with a custom check reads its own href", () => {
  const route = page("/[at]", { paramsValidator: z.object({ at: z.instanceof(Date) }) });
  const at = new Date(0);
  expect(paramsAt(route, route.href({ at }))).toEqual({ at });
});

test("parse, href and the router agree, for any pattern, validators and path", () => {
  const FIELDS = {
    none: undefined,
    lang: z.enum(["en", "fr"]),
    number: z.number(),
    long: z.string().min(2),
  };
  const part = fc.record({
    text: fc.constantFrom("en", "[#]", "[#?]", "[#?]", "[#?]", "a[#]"),
    field: fc.constantFrom(...Object.keys(FIELDS)),
  });
  const segments = fc.array(fc.constantFrom("en", "fr", "1", "a1", "aen", "x"), { maxLength: 4 });
  let matches = 0;

  fc.assert(
    fc.property(
      fc.array(part, { minLength: 1, maxLength: 4 }),
      fc.constantFrom("", "", "/[...rest]", "/[...rest?]"),
      fc.nat(3),
      segments,
      (parts, end, split, path) => {
        const optionsOf = (from, to) => {
          const own = [...parts.entries()].slice(from, to);
          const fields = own
            .filter(([, { text, field }]) => text !== "en" && FIELDS[field])
            .map(([n, { field }]) => [`p${n}`, FIELDS[field].optional()]);
          return {
            routePattern: own.map(([n, { text }]) => `/${text.replace("#", `p${n}`)}`).join(""),
            paramsValidator: z.object(Object.fromEntries(fields)),
          };
        };
        const [outer, inner] = [optionsOf(0, split), optionsOf(split)];
        const parent = createLayout({
          ...outer,
          routePattern: outer.routePattern || "/",
          renderComponent: ({ children }) => children,
        });
        const route = page(inner.routePattern + end || "/", {
          parent,
          paramsValidator: inner.paramsValidator,
        });

        const href = `/${path.join("/")}`;
        const params = paramsAt(route, href);
        expect(route.parse(href)).toEqual(params && { ...params, queryParams: {} });
        if (!params) return;
        matches++;
        expect(route.href(params)).toBe(href);
      },
    ),
    { seed: 11, numRuns: 2500 },
  );
  expect(matches).toBeGreaterThan(300);
});
