import { signal } from "@preact/signals";
import {
  createAsyncLayout,
  createAsyncRoute,
  createLayout,
  navigate,
  notFound,
  redirect,
} from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { open, page, thrower } from "../support/app.tsx";
import { deferred, flush } from "../support/async.ts";

const layout = (routePattern, options) =>
  createLayout({
    routePattern,
    renderComponent: ({ children }) => ["(", children, ")"],
    ...options,
  });
const numberKey = (key) => z.object({ [key]: z.number().default(0) });
const view = { renderError: ({ error }) => error.message };

/** A layout and a page that log each call of their guards and loaders. */
function loggedApp(href) {
  const log = [];
  const logs = (name) => ({
    guard: () => void log.push(`${name} guard`),
    loader: () => log.push(`${name} loader`),
  });
  const parent = layout("/[user]", {
    searchParamsValidator: numberKey("outer"),
    ...logs("layout"),
  });
  const routes = {
    home: page("/"),
    order: page("/[id]", { parent, searchParamsValidator: numberKey("inner"), ...logs("page") }),
  };
  const app = open(routes, href);
  return { ...app, routes, taken: () => log.splice(0) };
}
const EVERYTHING = ["layout guard", "page guard", "layout loader", "page loader"];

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

describe("a redirect", () => {
  const login = page("/login", { searchParamsValidator: z.object({ next: z.string() }) });
  function guardedApp(href, options) {
    const session = { isOpen: false };
    const guard = async (_, { location }) => {
      if (!session.isOpen) {
        throw login.redirect({ queryParams: { next: location.href }, historyState: "why" });
      }
    };
    return {
      session,
      ...open({ login, home: page("/"), secret: page("/secret", { guard }) }, href, options),
    };
  }

  test("resolves true on its own page, with the base, and leaves no entry behind", async () => {
    const { router, text, address } = guardedApp("/app", { base: "/app" });
    expect([await navigate("/app/secret"), text(), address()]).toEqual([
      true,
      "/login",
      "/app/login?next=%2Fapp%2Fsecret",
    ]);
    expect(router.location.value.state).toBe("why");
    await navigate(-1);
    expect(text()).toBe("/");
  });

  test("replaces on the first load, and load() gives its href", async () => {
    const { router, text } = guardedApp("/secret");
    expect(await router.load()).toEqual({ status: 302, redirect: "/login?next=%2Fsecret" });
    expect([await navigate(-1), text()]).toEqual([false, "/login"]);
  });

  test.each([
    [
      "a navigation that replaces",
      () => navigate("/?x", { replace: true }).then(() => navigate("/secret", { replace: true })),
    ],
    ["reload", (router) => router.reload()],
    ["Forward", () => navigate(-1).then(() => navigate(1))],
  ])("replaces on %s", async (_, act) => {
    const { router, session, text } = guardedApp("/");
    session.isOpen = true;
    await navigate("/secret");
    session.isOpen = false;
    await act(router);
    expect(text()).toBe("/login");
    expect([await navigate(-1), text()]).toEqual([true, "/"]);
  });

  test("may be one of 20 in a row; more is an error that lists them", async () => {
    const hop = page("/[n]", {
      guard({ n }) {
        if (n > 0) throw redirect(`${n - 1}`);
      },
    });
    const { text, address, router } = open({ hop }, "/20", { view });
    expect(address()).toBe("/0");
    await navigate("/21");
    expect(text()).toMatch(/^Over 20 redirects in a row: \/21 > \/20 > .* > \/0$/);
    expect(address()).toBe(router.location.value.href);
  });

  test.each([
    [redirect("//x.example"), "outside the app"],
    [redirect("javascript:alert(1)", { external: true }), "not an http(s) URL"],
  ])("that may not be followed gives the error view", (thrown, message) => {
    expect(open({ home: page("/", { loader: thrower(thrown) }) }, "/", { view }).text()).toContain(
      message,
    );
  });
});

describe("preloading", () => {
  const args = { user: "ann", id: "1" };

  test("runs guards and loaders unseen; the next navigation runs only the guards", async () => {
    const { routes, taken, text, router } = loggedApp("/");
    await routes.order.preload(args);
    expect([taken(), text(), router.pending.value]).toEqual([EVERYTHING, "/", undefined]);
    await routes.order.preload(args);
    await routes.order.routeTo(args);
    expect(taken().filter((call) => call.endsWith("loader"))).toEqual([]);
  });

  test.each([
    ["30 s have passed", () => vi.advanceTimersByTime(30_000)],
    ["another navigation has committed", () => navigate("/?x")],
    ["a reload", ({ router }) => router.reload()],
  ])("is not used after %s", async (_, act) => {
    vi.useFakeTimers();
    const app = loggedApp("/");
    await app.routes.order.preload(args);
    await act(app);
    app.taken();
    await app.routes.order.routeTo(args);
    expect(app.taken()).toEqual(EVERYTHING);
  });

  test("is used only for the levels whose params are the same", async () => {
    const { routes, taken } = loggedApp("/");
    await routes.order.preload(args);
    taken();
    await routes.order.routeTo({ ...args, queryParams: { inner: 1 } });
    expect(taken()).toEqual(["layout guard", "page guard", "page loader"]);
  });

  test("in flight is taken over by the navigation, import and all", async () => {
    const data = deferred();
    const loader = vi.fn(() => data.promise);
    const renderComponent = vi.fn(async () => "lazy");
    const route = createAsyncRoute({ routePattern: "/lazy", loader, renderComponent });
    const { text } = open({ route });
    route.preload();
    const done = route.routeTo();
    data.resolve();
    expect([
      await done,
      text(),
      loader.mock.calls.length,
      renderComponent.mock.calls.length,
    ]).toEqual([true, "lazy", 1, 1]);
    expect(loader.mock.calls[0][1]).toMatchObject({ preload: true, signal: { aborted: false } });
  });

  test.each([redirect("/other"), notFound(), new Error("failed"), undefined])(
    "that throws %o moves nothing and is not kept",
    async (thrown) => {
      const loader = vi.fn().mockRejectedValueOnce(thrown);
      const route = page("/next", { loader });
      const { text, address } = open({ route, home: page("/") });
      await route.preload();
      expect([text(), address()]).toEqual(["/", "/"]);
      await route.routeTo();
      expect(text()).toBe("/next");
    },
  );
});
