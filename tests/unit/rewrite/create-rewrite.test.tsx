import {
  createExternalRoute,
  createMemoryHistory,
  createRewrite,
  navigate,
  useBlocker,
} from "preact-signpost";
import { expect, test, vi } from "vitest";
import * as z from "zod";
import { captureErrors, open, page, thrower } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { isFullBuild } from "../../support/build.ts";

const unchanged = () => undefined;
const replacing = (from, to) => (url) => new URL(url.href.replace(from, to));
const renaming = (inner, outer) =>
  createRewrite({ input: replacing(outer, inner), output: replacing(inner, outer) });
const view = { renderError: ({ error }) => error.message };

test("both functions get a whole URL, without the base", () => {
  const [input, output] = [vi.fn(), vi.fn()];
  const route = page("/a");
  const history = createMemoryHistory("https://shop.example/app/a?n=1#x");
  const { text } = open({ route }, "", {
    history,
    base: "/app",
    rewrite: createRewrite({ input, output }),
  });
  expect([text(), route.href({ urlHash: "y" })]).toEqual(["/a", "/app/a#y"]);
  expect([input.mock.calls[0][0].href, output.mock.calls[0][0].href]).toEqual([
    "https://shop.example/a?n=1#x",
    "https://shop.example/a#y",
  ]);
});

test("neither is called outside the base, nor for an external route", () => {
  const convert = vi.fn();
  const external = createExternalRoute({ routePattern: "/app/file" });
  const { text } = open({ external }, "/other", {
    base: "/app",
    rewrite: createRewrite({ input: convert, output: convert }),
  });
  external.parse(external.href());
  expect([text(), convert.mock.calls]).toEqual(["not found", []]);
});

test("it never redirects", async () => {
  const { text, address } = open({ a: page("/inner") }, "/inner", {
    rewrite: renaming("inner", "outer"),
  });
  await flush();
  expect([text(), address()]).toEqual(["/inner", "/inner"]);
});

test("a page gets the inner query and hash, and the location has the visitor's", async () => {
  const route = page("/", {
    searchParamsValidator: z.object({ page: z.number() }),
    renderComponent: ({ queryParams, urlHash }) => `${queryParams.page} ${urlHash}`,
  });
  const { text, router, root } = open({ route }, "/?seite=2#seite", {
    rewrite: createRewrite({
      input: replacing(/seite/g, "page"),
      output: replacing(/page/g, "seite"),
    }),
    outside: <route.Link queryParams={{ page: 2 }} urlHash="page" />,
  });
  expect([text(), root.querySelector("a").getAttribute("aria-current")]).toEqual([
    "2 page",
    "page",
  ]);
  await route.setQueryParams(({ page }) => ({ page: page + 1 }));
  expect([text(), router.location.value]).toMatchObject([
    "3 page",
    { search: "?seite=3", hash: "#seite" },
  ]);
});

test.each([
  ["/a", "/b/"],
  ["/file", "/file.html"],
])("under trailingSlash, an output that drops the slash of %s gives %s", (pattern, href) => {
  const route = page(pattern);
  const output = (url) => new URL({ "/a/": "/b", "/file/": "/file.html" }[url.pathname], url);
  open({ route }, "/", {
    trailingSlash: true,
    rewrite: createRewrite({ input: unchanged, output }),
  });
  expect(route.href()).toBe(href);
});

test("a segment that input moves into the query counts as a change of query", async () => {
  let held;
  const route = page("/notes", {
    searchParamsValidator: z.object({ id: z.string() }),
    loader: ({ queryParams }) => queryParams.id,
    renderComponent({ loaderData }) {
      held = useBlocker(true, { query: true });
      return loaderData;
    },
  });
  const { text, address } = open({ route }, "/notes/1", {
    rewrite: renaming("notes?id=", "notes/"),
  });
  await flush();
  const done = route.setQueryParams({ id: "2" });
  await flush();
  expect([text(), held?.to.href]).toEqual(["1", "/notes/2"]);
  held.proceed();
  expect([await done, text(), address()]).toEqual([true, "2", "/notes/2"]);
});

test("a path that starts with two slashes does not become a host", () => {
  const route = page("/a");
  const output = (url) => Object.assign(url, { pathname: "//other.example/a" });
  open({ route }, "/", { rewrite: createRewrite({ input: unchanged, output }) });
  expect(route.href()).toBe("/other.example/a");
});

const FAULTS = [
  ["throws", thrower(new Error("No words.")), "No words."],
  [
    "changes the host",
    (url) => Object.assign(url, { hostname: "de.example" }),
    "changed the origin",
  ],
  ["changes the scheme", (url) => new URL(`blob:${url}`), "changed the origin"],
  ["returns a string", (url) => url.pathname, "must return a URL or undefined"],
];

test.each(FAULTS)(
  "an input that %s is the page's error, and the app goes on",
  async (_, fail, message) => {
    captureErrors();
    const routes = { a: page("/a"), b: page("/b") };
    const input = (url) => (url.pathname === "/b" ? fail(url) : undefined);
    const { text, router, address } = open(routes, "/b", {
      view,
      outside: <routes.b.Link />,
      rewrite: createRewrite({ input, output: unchanged }),
    });
    expect([(await router.load()).status, text()]).toEqual([500, expect.stringContaining(message)]);
    expect(() => routes.b.parse("/b")).toThrow(message);
    await navigate("/a");
    expect(text()).toBe("/a");
    await navigate("/b");
    expect([address(), text()]).toEqual(["/b", expect.stringContaining(message)]);
  },
);

test.each(FAULTS)("an output that %s is href's error", async (_, output, message) => {
  const errors = captureErrors();
  const route = page("/a");
  const { root, router } = open({ route }, "/a", {
    outside: <route.Link />,
    rewrite: createRewrite({ input: unchanged, output }),
  });
  expect(() => route.href()).toThrow(message);
  expect([root.querySelector("a").hasAttribute("href"), errors()[0]]).toEqual([
    false,
    expect.stringContaining(message),
  ]);
  expect([await route.setQueryParams({ n: 1 }), router.matches.value[0].href]).toEqual([
    false,
    "/a",
  ]);
});

test("the full build warns once if input does not undo output", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const route = page("/items/[id]");
  open({ route }, "/", {
    rewrite: createRewrite({
      input: replacing("w%C3%A4ren", "items"),
      output: replacing("items", "wären"),
    }),
  });
  route.href({ id: "é", queryParams: { q: "a b" } });
  expect(warn).not.toHaveBeenCalled();

  open({ route }, "/", {
    rewrite: createRewrite({ input: unchanged, output: replacing("items", "waren") }),
  });
  for (const id of ["1", "2"]) route.href({ id });
  expect(warn.mock.calls).toEqual(
    isFullBuild
      ? [[expect.stringContaining('"/items/1" became "/waren/1", which reads as "/waren/1"')]]
      : [],
  );
});
