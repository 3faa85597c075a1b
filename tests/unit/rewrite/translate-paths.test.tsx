import {
  createExternalRoute,
  createLayout,
  navigate,
  relativeTo,
  toUrlPattern,
  translatePaths,
} from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { makeRouter, open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { showsParams } from "../../support/visit.tsx";

const words = {
  de: { products: "produkte", about: "über-uns", new: "neu", gift: "geschenk", poison: "gift" },
  at: { products: "produkte" },
  fr: { products: "produits" },
};
const rewrite = translatePaths("lang", words);

/** Where `href` ends among these patterns, and the pattern and params that it shows. */
async function arrive(patterns, href, options) {
  const routes = patterns.map((pattern) => (pattern.href ? pattern : showsParams(pattern)));
  const { address, text } = open({ ...routes }, href, { rewrite, ...options });
  await flush();
  return [decodeURI(address()), ...(text() === "not found" ? [] : JSON.parse(text()))];
}

describe("an href", () => {
  test.each([
    ["/[lang]/products/[id]", { lang: "de", id: "5" }, "/de/produkte/5"],
    ["/[lang]/products/[id]", { lang: "at", id: "5" }, "/at/produkte/5"],
    ["/[lang]/products/[id]", { lang: "de", id: "products" }, "/de/produkte/products"],
    ["/[lang]/products/[id]", { lang: "it", id: "5" }, "/it/products/5"],
    ["/[lang]/products/[id]", { lang: "constructor", id: "5" }, "/constructor/products/5"],
    ["/[lang]/constructor/about", { lang: "de" }, "/de/constructor/%C3%BCber-uns"],
    ["/[lang]/about/[...rest]", { lang: "de", rest: ["new"] }, "/de/%C3%BCber-uns/new"],
    ["/[lang]/new[id]", { lang: "de", id: "5" }, "/de/new5"],
    ["/products/[lang]", { lang: "fr" }, "/produits/fr"],
    ["/[lang?]/products", {}, "/products"],
    ["/[other]/products", { other: "de" }, "/de/products"],
  ])("of %s with %j is %s, and reads back", async (pattern, args, href) => {
    const route = showsParams(pattern);
    expect(await arrive([route], href)).toEqual([decodeURI(href), pattern, args]);
    expect([route.href(args), route.parse(href)]).toEqual([href, { ...args, queryParams: {} }]);
  });

  test("is refused if a translated word would take a param's place", () => {
    const route = page("/[lang]/[a?]/new/[b?]");
    makeRouter({ route }, "/", { rewrite });
    expect(route.href({ lang: "de", a: "new" })).toBe("/de/new/neu");
    expect(() => route.href({ lang: "de", a: "neu" })).toThrow("read as another param");
  });

  test("of an external route, and toUrlPattern, keep the pattern's words", () => {
    const external = createExternalRoute({ routePattern: "/[lang]/about" });
    const route = page("/[lang]/products");
    makeRouter({ route, external }, "/", { rewrite });
    expect([external.href({ lang: "de" }), external.parse("/de/about").lang]).toEqual([
      "/de/about",
      "de",
    ]);
    expect(toUrlPattern(route)).toBe("/:lang/products");
  });
});

describe("a URL", () => {
  const patterns = ["products/[id]", "products/new", "about", "[slug]", "gift/new", "poison/[id]"];

  test.each([
    ["/de/produkte/neu", "/de/produkte/neu", "products/new"],
    ["/de/produkte/new", "/de/produkte/new", "products/[id]"],
    ["/de/U\u0308BER-UNS", "/de/U\u0308BER-UNS", "about"],
    ["/fr/über-uns", "/fr/über-uns", "[slug]"],
    ["/fr/about", "/fr/about", "about"],
    ["/de/about", "/de/über-uns", "about"],
    ["/de/about/index.html", "/de/über-uns", "about"],
    ["/de/products/new", "/de/produkte/neu", "products/new"],
    ["/de/products/5?b=1&a&b=2#x", "/de/produkte/5?b=1&a&b=2#x", "products/[id]"],
    ["/de/gift/new", "/de/gift/new", "poison/[id]"],
    ["/fr/produkte/5", "/fr/produkte/5", undefined],
    ["/en/produkte/5", "/en/produkte/5", undefined],
  ])("%s ends at %s, on %s", async (href, end, pattern) => {
    const [address, shown] = await arrive(
      patterns.map((rest) => `/[lang]/${rest}`),
      href,
    );
    expect([address, shown]).toEqual([end, pattern && `/[lang]/${pattern}`]);
  });

  test("in swapped words does not redirect", async () => {
    const options = { rewrite: translatePaths("lang", { de: { a: "b", b: "a" } }) };
    expect(await arrive(["/[lang]/a", "/[lang]/b"], "/de/a", options)).toEqual([
      "/de/a",
      "/[lang]/b",
      { lang: "de" },
    ]);
  });

  test("finds its language after an optional that a validator leaves empty", async () => {
    const route = showsParams("/[year?]/[lang?]/products", {
      paramsValidator: z.object({ year: z.number().optional() }),
    });
    for (const href of ["/de/produkte", "/de/products"]) {
      expect(await arrive([route], href)).toEqual(["/de/produkte", route.pattern, { lang: "de" }]);
    }
  });

  test("with no language has the pattern's words, whatever the validator's default", async () => {
    const route = showsParams("/[lang?]/products", {
      paramsValidator: z.object({ lang: z.string().default("de") }),
    });
    expect(await arrive([route], "/products")).toEqual([
      "/products",
      route.pattern,
      { lang: "de" },
    ]);
  });

  test("that is untranslated redirects before any guard, with its state, and is not for parse", async () => {
    const guard = vi.fn();
    const parent = createLayout({
      routePattern: "/[lang]",
      guard,
      renderComponent: ({ children }) => children,
    });
    const route = page("/about", { parent });
    const { router } = open({ route }, "/", { rewrite, base: "/", trailingSlash: true });
    await navigate("/de/about", { historyState: 1 });
    expect(guard.mock.calls.map(([, { location }]) => location.pathname)).toEqual([
      "/de/%C3%BCber-uns/",
    ]);
    expect([router.location.value.state, route.parse("/de/about")]).toEqual([1, undefined]);
  });

  test("below a translated layout gets its not-found view, whose switch keeps the rest", () => {
    const parent = createLayout({
      routePattern: "/[lang]/products",
      renderNotFound: () => "no such product",
      renderComponent: ({ children }) => children,
    });
    const { text } = open({ list: page("/", { parent }) }, "/de/produkte/new/x?a=1", { rewrite });
    expect([text(), relativeTo(parent).href({ lang: "fr" })]).toEqual([
      "no such product",
      "/fr/produits/new/x?a=1",
    ]);
  });
});

describe("words", () => {
  test.each([
    ["/[lang]/products", "/[lang]/produkte"],
    ["/[lang]/products", "/[other]/Produkte"],
    ["/[lang]/poison/[a]", "/[other]/gift/[b]"],
  ])("that give %s and %s one URL are an error that names both", (a, b) => {
    const make = () => makeRouter({ a: page(a), b: page(b) }, "/", { rewrite });
    for (const name of [a, b, "de"]) expect(make).toThrow(`"${name}"`);
  });

  test("may be equal in different languages, or where a validator tells the routes apart", async () => {
    const options = { rewrite: translatePaths("lang", { de: { a: "x", c: "x" }, fr: { b: "x" } }) };
    const numeric = showsParams("/[lang]/c/[id]", {
      paramsValidator: z.object({ id: z.number() }),
    });
    const winner = async (href) =>
      (await arrive(["/[lang]/a/[id]", "/[lang]/b/[id]", numeric], href, options))[1];
    expect([await winner("/de/x/y"), await winner("/fr/x/1"), await winner("/de/x/1")]).toEqual([
      "/[lang]/a/[id]",
      "/[lang]/b/[id]",
      "/[lang]/c/[id]",
    ]);
  });

  test.each(["", "..", "a/b", "a?b", "a#b", "\ud800", 5])("cannot be %j", (word) => {
    expect(() => translatePaths("lang", { de: { about: word } })).toThrow(
      'for "about" in "de", is not one path segment',
    );
  });

  test("are not read again for another router, even if translatePaths is called again", () => {
    const routes = { about: page("/[lang]/about") };
    const read = vi.fn(() => "a-propos");
    const words = { fr: Object.defineProperty({}, "about", { get: read, enumerable: true }) };
    const first = translatePaths("lang", words);
    makeRouter(routes, "/fr/a-propos", { rewrite: first });
    read.mockClear();
    makeRouter(routes, "/fr/a-propos", { rewrite: translatePaths("lang", words) });
    expect(read).not.toHaveBeenCalled();
    expect(translatePaths("lang", { fr: { about: "a-propos" } })).toBe(first);
    expect(translatePaths("locale", words)).not.toBe(first);
  });
});
