import { computed, effect, Signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { createAsyncRoute, createLayout, navigate, Router, useRouter } from "preact-signpost";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { mount, open, page } from "../support/app.tsx";
import { deferred, flush } from "../support/async.ts";

const searchParamsValidator = z.object({
  q: z.string().trim().min(3).optional(),
  page: z.number().default(1),
  tag: z.array(z.string()),
  day: z.date().optional(),
  ids: z
    .codec(z.string(), z.instanceof(Set), {
      decode: (text) => new Set(text),
      encode: (set) => [...set].join(""),
    })
    .optional(),
});

/** A list page that hands out its query signals, beside a slow page and another. */
function listApp(href = "/list/a", options = {}) {
  const signals = {};
  const seen = [];
  const slow = deferred();
  const list = page("/list/[kind]", {
    searchParamsValidator,
    renderComponent({ queryParams }) {
      for (const key of ["q", "page", "tag"]) signals[key] = list.useQuerySignal(key);
      seen.push(queryParams);
      return `${queryParams.q} ${queryParams.page}`;
    },
    ...options,
  });
  const app = open(
    { list, other: page("/other"), slow: page("/slow", { loader: () => slow.promise }) },
    href,
  );
  return { ...app, list, signals, seen, slow };
}
const withLoader = { loader: async () => {} };

describe("setQueryParams", () => {
  test("merges, and leaves other keys as they were spelt, with the hash and state", async () => {
    const { list, address, router } = listApp();
    await navigate("/list/a?utm_source=m+n&page=2&q=abc&flag#x", { historyState: 1 });
    expect(await list.setQueryParams({ page: 3, q: undefined, tag: ["it's"] })).toBe(true);
    expect([address(), router.location.value.state]).toEqual([
      "/list/a?utm_source=m+n&page=3&flag&tag=it%27s#x",
      1,
    ]);
  });

  test("replaces the entry unless told not to", async () => {
    const { list, address } = listApp();
    await list.setQueryParams({ page: 2 });
    await list.setQueryParams({ page: 3 }, { replace: false });
    expect([await navigate(-1), address(), await navigate(-1)]).toEqual([
      true,
      "/list/a?page=2",
      false,
    ]);
  });

  test.each([
    ["in one tick", {}],
    ["while a loader runs", withLoader],
  ])("builds on the writes before it, %s", async (_, options) => {
    const { list, address, router } = listApp("/list/a", options);
    await router.load();
    list.setQueryParams({ q: "abc" });
    list.setQueryParams(({ page }) => ({ page: page + 1 }));
    await list.setQueryParams(({ page }) => ({ page: page + 1 }));
    expect(address()).toBe("/list/a?q=abc&page=3");
  });

  test("keeps the entry that a link to the same path was about to add", async () => {
    const { list, address, router } = listApp("/list/a", withLoader);
    await router.load();
    navigate("?page=2");
    await list.setQueryParams({ q: "abc" });
    expect(address()).toBe("/list/a?page=2&q=abc");
    expect([await navigate(-1), address()]).toEqual([true, "/list/a"]);
  });

  test.each([
    ["the result is invalid", "/list/a", { q: "a" }],
    ["a value cannot be written", "/list/a", { page: Number.NaN }],
    ["the address would be too long", "/list/a", { q: "x".repeat(100_000) }],
    ["the route is not shown", "/other", { page: 2 }],
  ])("does nothing when %s", async (_, href, patch) => {
    const { list, address } = listApp(href);
    expect([await list.setQueryParams(patch), address()]).toEqual([false, href]);
  });

  test("does not interrupt a navigation to another path", async () => {
    const { list, address, slow, signals } = listApp();
    const done = navigate("/slow");
    signals.q.value = "abc";
    expect(await list.setQueryParams({ page: 2 })).toBe(false);
    slow.resolve();
    expect([await done, address()]).toEqual([true, "/slow"]);
  });

  test.each([{}, withLoader])("does not reach the next page", async (options) => {
    const { list, address, router } = listApp("/list/a", options);
    await router.load();
    list.setQueryParams({ page: 2 });
    await navigate("/other");
    await flush();
    expect(address()).toBe("/other");
  });

  test("with silent, later writes build on the page shown", async () => {
    const { list, address, text } = listApp();
    await list.setQueryParams({ q: "abc" }, { silent: true });
    expect([address(), text()]).toEqual(["/list/a?q=abc", "undefined 1"]);
    await list.setQueryParams({ page: 2 });
    expect(address()).toBe("/list/a?page=2");
  });

  test("on a layout keeps the page inside it and that page's keys", async () => {
    const parent = createLayout({
      routePattern: "/",
      searchParamsValidator,
      renderComponent: ({ children }) => children,
    });
    const { address } = open(
      { inner: page("/inner", { parent, searchParamsValidator: z.object({ n: z.number() }) }) },
      "/inner?n=1",
    );
    await parent.setQueryParams({ page: 2 });
    expect(address()).toBe("/inner?n=1&page=2");
  });
});

test("values that did not change keep their identity", async () => {
  const { seen } = listApp("/list/a?tag=a&day=2026-03-04&ids=12");
  await navigate("?tag[]=a&day=2026-03-04T00:00Z&ids=12&page=2");
  for (const key of ["tag", "day", "ids"]) expect(seen[1][key]).toBe(seen[0][key]);
  await navigate("?tag=b&day=2026-03-05&ids=13");
  expect(seen[2]).toMatchObject({ tag: ["b"], day: new Date("2026-03-05"), ids: new Set("13") });
});

describe("a query signal", () => {
  test("is a real signal that follows the address, and notifies for its own key alone", async () => {
    const { signals, address } = listApp("/list/a?tag=a");
    const doubled = computed(() => signals.page.value * 2);
    const onTag = vi.fn(() => void signals.tag.value);
    onTestFinished(effect(onTag));
    signals.page.value++;
    expect([signals.page instanceof Signal, doubled.value, address()]).toEqual([
      true,
      4,
      "/list/a?tag=a&page=2",
    ]);
    await navigate("?tag=a&page=5");
    expect([doubled.value, onTag.mock.calls.length]).toEqual([10, 1]);
  });

  test("holds each keystroke while a loader runs", async () => {
    const { signals, address, router } = listApp("/list/a", withLoader);
    await router.load();
    const held = [];
    onTestFinished(effect(() => void held.push(signals.q.value)));
    const typed = ["a", "ab", "abc", "abc ", "abc d"];
    for (const text of typed) {
      signals.q.value = text;
      await undefined;
    }
    await flush();
    expect([held, address()]).toEqual([[undefined, ...typed], "/list/a?q=abc%20d"]);
  });

  test.each([
    ["an invalid value", "a", "/list/a", "undefined"],
    ["a value that the schema trims", "abc ", "/list/a?q=abc%20", "abc"],
  ])("holds %s, also when another key changes", async (_, typed, href, shown) => {
    const { signals, address, text } = listApp();
    signals.q.value = typed;
    expect(address()).toBe(href);
    signals.page.value = 2;
    await flush();
    expect([signals.q.value, text()]).toEqual([typed, `${shown} 2`]);
  });

  test.each([
    ["a navigation", () => navigate("?q=other"), "other"],
    ["setQueryParams", ({ list }) => list.setQueryParams({ q: "other" }), "other"],
    [
      "clearing a key that never reached the address",
      ({ list }) => list.setQueryParams({ q: undefined }),
      undefined,
    ],
  ])("gives up its draft to %s", async (_, act, expected) => {
    const app = listApp();
    app.signals.q.value = "a";
    await act(app);
    expect(app.signals.q.value).toBe(expected);
  });

  test("of a page that was left neither changes nor writes", async () => {
    const { signals, address } = listApp("/list/a?page=2");
    const old = signals.page;
    await navigate("/list/b?page=3");
    expect([old.value, signals.page.value]).toEqual([2, 3]);
    old.value = 9;
    expect(address()).toBe("/list/b?page=3");
  });

  test("written in an effect does not subscribe it", async () => {
    const { signals } = listApp();
    const write = vi.fn(() => {
      signals.page.value = 2;
    });
    onTestFinished(effect(write));
    await navigate("?page=3");
    expect([signals.page.value, write.mock.calls.length]).toEqual([3, 1]);
  });
});

describe("only readers render", () => {
  test("when one key changes", async () => {
    const renders = [];
    const counted = (name, read) => (props) => {
      renders.push(name);
      useState();
      return [read(props), props.children];
    };
    const Params = counted("params", () => list.useParams().kind);
    const Query = counted("query", () => list.useQueryParams().page);
    const Match = counted("match", () => list.useMatch().queryParams.page);
    const PageValue = counted("page value", () => list.useQuerySignal("page").value);
    const PageText = counted("page as text", () => list.useQuerySignal("page"));
    const Tags = counted("tags", () => list.useQuerySignal("tag").value);
    const parent = createLayout({
      routePattern: "/",
      renderComponent: counted("layout", (props) => props.queryParams.none),
    });
    const list = page("/[kind]", {
      parent,
      searchParamsValidator,
      loader: ({ queryParams }) => queryParams.page,
      renderComponent: counted("page", () =>
        [Params, Query, Match, PageValue, PageText, Tags].map((Part) => <Part key={Part} />),
      ),
    });
    const routes = { list };
    const App = () => [
      useRouter().location.value.search.length > 99,
      <Router key="router" routes={routes} />,
    ];
    history.replaceState(null, "", "/x");
    const { text } = mount(<App />);
    await flush();

    renders.length = 0;
    await list.setQueryParams({ page: 2 });
    expect([renders.sort(), text()]).toEqual([["match", "page value", "query"], "x2222"]);
    renders.length = 0;
    await navigate("?page=2&unknown=1");
    expect(renders).toEqual([]);
  });

  test.each([
    ["is not called again if it did not read the query", () => "", 1, ""],
    ["is called again if it did, even late", (props) => props.queryParams.page, 2, "2"],
  ])("an asynchronous renderComponent %s", async (_, read, calls, expected) => {
    const renderComponent = vi.fn((props) => Promise.resolve().then(() => read(props)));
    const list = createAsyncRoute({ routePattern: "/", searchParamsValidator, renderComponent });
    const { router, text } = open({ list });
    await router.load();
    await list.setQueryParams({ page: 2 });
    expect([renderComponent.mock.calls.length, text()]).toEqual([calls, expected]);
  });

  test("props that an asynchronous page reads later are current", async () => {
    const renderComponent = vi.fn(async () => null);
    const list = createAsyncRoute({
      routePattern: "/",
      searchParamsValidator,
      renderComponent,
    });
    await open({ list }).router.load();
    await list.setQueryParams({ page: 2 });
    const [props] = renderComponent.mock.calls[0];
    expect([props.queryParams.page, "loaderData" in props]).toEqual([2, false]);
  });
});

test("useMatch works anywhere", async () => {
  const item = page("/[id]");
  const Badge = () => `${item.useMatch()?.id} `;
  const { text } = open({ item }, "/", { outside: <Badge /> });
  expect(text()).toBe("undefined not found");
  await navigate("/7");
  expect(text()).toBe("7 /[id]");
});

test("a component outside the page can use its hooks for as long as useMatch says so", async () => {
  const item = page("/[id]");
  const Id = () => item.useParams().id;
  const Header = () => (item.useMatch() ? <Id /> : "none");
  const { text } = open({ item }, "/", { outside: <Header /> });
  for (const [href, expected] of [
    ["/1", "1/[id]"],
    ["/2", "2/[id]"],
    ["/", "nonenot found"],
  ]) {
    await navigate(href);
    expect(text()).toBe(expected);
  }
});
