import { createLayout } from "preact-signpost";
import { describe, expect, test } from "vitest";
import { page } from "../../support/app.tsx";
import { visit } from "../../support/visit.tsx";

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
    ["/d/[...path].md", "/d/a.md/b%2Fc.MD/", { path: ["a.md", "b/c"] }],
    ["/d/[...path].md", "/d/a.md", { path: ["a"] }],
    ["/d/[...path].md", "/d/a.md/b", undefined],
    ["/d/[...path].md", "/d/a/.md", undefined],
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
    ["/[...a?].md", '"[...a?].md" cannot have a prefix or suffix'],
    ["/x[...a]", '"x[...a]" cannot have a prefix'],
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

  test("writes a catch-all's suffix after its last segment", () => {
    const doc = page("/d/[...path].md");
    expect(doc.href({ path: ["a b", "c.md"] })).toBe("/d/a%20b/c.md.md");
    expect(() => doc.href({ path: [] })).toThrow("path: it is missing");
    expect(() => doc.href({ path: ["..", "a"] })).toThrow('no path can carry ".."');
  });

  test("refuses an optional's value that would move into its catch-all", () => {
    const route = page("/[a?]/b/[...rest]");
    expect(() => route.href({ a: "b", rest: ["c"] })).toThrow("read as another param");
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
