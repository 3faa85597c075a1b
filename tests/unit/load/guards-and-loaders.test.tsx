import { signal } from "@preact/signals";
import { createAsyncLayout, createAsyncRoute, navigate, notFound, redirect } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { open, page, thrower } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";
import { EVERYTHING, layout, loggedApp, numberKey, view } from "../../support/logged-app.tsx";

describe("guards and loaders", () => {
  test("get the props and the navigation", () => {
    const loader = vi.fn();
    const parent = layout("/[user]", { searchParamsValidator: numberKey("a") });
    open(
      {
        route: page("/[id]", {
          parent,
          searchParamsValidator: numberKey("b"),
          guard: loader,
          loader,
        }),
      },
      "/ann/7?b=2#x",
      { context: "context" },
    );
    const expected = [
      { user: "ann", id: "7", queryParams: { a: 0, b: 2 }, urlHash: "x", historyState: undefined },
      {
        signal: expect.any(AbortSignal),
        context: "context",
        preload: false,
        location: { href: "/ann/7?b=2#x", pathname: "/ann/7", search: "?b=2", hash: "#x" },
      },
    ];
    expect(loader.mock.calls).toEqual([expected, expected]);
  });

  test.each([
    ["/ann/2", ["layout guard", "page guard", "page loader"]],
    ["/bob/1", EVERYTHING],
    ["/ann/1?inner=1", ["page guard", "page loader"]],
    ["/ann/1?outer=1", EVERYTHING],
    ["/ann/1?inner=0&unknown=1#hash", []],
  ])("from /ann/1 to %s, run %j", async (href, expected) => {
    const { taken } = loggedApp("/ann/1");
    expect(taken()).toEqual(EVERYTHING);
    await navigate(href);
    expect(taken()).toEqual(expected);
  });

  test("all run again on entering again, and on reload", async () => {
    const { taken, router } = loggedApp("/ann/1");
    await navigate("/");
    taken();
    await navigate(-1);
    expect(taken()).toEqual(EVERYTHING);
    await router.reload();
    expect(taken()).toEqual(EVERYTHING);
  });

  test("a query write that overtakes a reload does not skip its guard", async () => {
    let isSignedIn = true;
    const guard = async () => {
      if (!isSignedIn) throw notFound();
    };
    const route = page("/", {
      parent: layout("/", { guard }),
      searchParamsValidator: numberKey("n"),
    });
    const { router, text } = open({ route });
    await router.load();
    isSignedIn = false;
    router.reload();
    await route.setQueryParams({ n: 1 });
    expect(text()).toBe("not found");
  });

  test("a reload during a navigation keeps its destination", async () => {
    const { router, address } = open({
      home: page("/"),
      slow: page("/slow", { loader: async () => {} }),
    });
    navigate("/slow");
    expect([await router.reload(), address()]).toEqual([true, "/slow"]);
    expect([await navigate(-1), address()]).toEqual([true, "/"]);
  });

  test("do not track signals", async () => {
    const session = signal(1);
    const loader = vi.fn(() => session.value);
    const { text } = open({
      home: page("/", { loader, renderComponent: ({ loaderData }) => loaderData }),
    });
    session.value = 2;
    await flush();
    expect([text(), loader.mock.calls.length]).toEqual(["1", 1]);
  });

  test("nothing below a guard starts before it passes; then loaders and imports start together", async () => {
    const [gate, data] = [deferred(), deferred()];
    const started = [];
    const start = (name, result) => started.push(name) && data.promise.then(() => result);
    const parent = createAsyncLayout({
      routePattern: "/",
      guard: () => gate.promise,
      loader: () => start("layout loader"),
      renderComponent: ({ children }) => start("layout import", <b>{children}</b>),
    });
    const Page = () => route.useLoaderData();
    const route = createAsyncRoute({
      parent,
      routePattern: "/",
      guard: () => void started.push("page guard"),
      loader: () => start("page loader", "data"),
      renderComponent: () => start("page import", <Page />),
    });
    const { root } = open({ route });
    await flush();
    expect(started).toEqual([]);
    gate.resolve();
    await flush();
    expect(started).toEqual([
      "page guard",
      "layout loader",
      "layout import",
      "page loader",
      "page import",
    ]);
    data.resolve();
    await flush();
    expect(root.innerHTML).toBe("<b>data</b>");
  });

  test("a layout's guard comes before its child's query is validated", () => {
    const parent = layout("/in", { guard: thrower(redirect("/")) });
    expect(
      open(
        { home: page("/"), route: page("/", { parent, searchParamsValidator: numberKey("n") }) },
        "/in?n=x",
      ).text(),
    ).toBe("/");
  });

  test.each([false, true, null, Promise.resolve(0)])(
    "a guard that returns %o is an error",
    async (value) => {
      const loader = vi.fn();
      const { text } = open({ home: page("/", { guard: () => value, loader }) }, "/", { view });
      await flush();
      expect(text()).toContain('The guard of "/" returned a value');
      expect(loader).not.toHaveBeenCalled();
    },
  );

  test.each(["guard", "loader"])("notFound() from a %s shows inside the layouts above", (role) => {
    const outer = layout("/", {
      loader: () => "data",
      renderComponent: ({ loaderData, children }) => [loaderData, ":", children],
    });
    const inner = layout("/", { parent: outer, [role]: thrower(notFound()) });
    expect(open({ route: page("/", { parent: inner }) }).text()).toBe("data:not found");
  });

  test("when a layout's loader fails, those below it are aborted", async () => {
    const loader = vi.fn(() => deferred().promise);
    const parent = layout("/", { loader: () => Promise.reject(notFound()) });
    open({
      route: page("/", { parent, loader }),
    });
    await flush();
    expect(loader.mock.lastCall[1].signal.aborted).toBe(true);
  });
});
