import { effect } from "@preact/signals";
import { createAsyncRoute, createBrowserHistory, createLayout, navigate } from "preact-signpost";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as z from "zod";
import { captureErrors, open, page } from "../support/app.tsx";
import { deferred, flush } from "../support/async.ts";

function slowRoute(pattern, options) {
  const calls = [];
  const loader = (_, { signal }) => calls[calls.push({ ...deferred(), signal }) - 1].promise;
  return { calls, route: page(pattern, { loader, ...options }) };
}

const basic = { home: page("/"), a: page("/a"), nested: page("/a/[id]") };

describe("navigate", () => {
  test.each([
    ["/a?x=1#y", "/a?x=1#y"],
    ["2", "/a/2"],
    ["../a", "/a"],
    ["?q=é", "/a/1?q=%C3%A9"],
    ["#x", "/a/1?old=1#x"],
    [`${location.origin}/a`, "/a"],
  ])("reads %s as an anchor would", async (to, href) => {
    const { router, address } = open(basic, "/a/1?old=1");
    expect(await navigate(to)).toBe(true);
    expect([router.location.value.href, address()]).toEqual([href, href]);
  });

  test.each([
    "//x.example/app/a",
    "/\\x.example/app",
    "\\\\x.example",
    "/\t/x.example",
    " //x.example",
    "/.//x.example",
    "/app/..//x.example",
    "https://x.example/app",
    `${location.origin}@x.example/app`,
    `blob:${location.origin}/app`,
    "javascript:alert(1)",
    "JaVa\nScript:alert(1)",
    "data:text/html,x",
    "http://",
    "/application",
    "/app/../a",
    "/app/%2e%2e/a",
    undefined,
  ])("refuses %j, and says why", async (to) => {
    const errors = captureErrors();
    const { address } = open(basic, "/app/a", { base: "/app" });
    expect(await navigate(to)).toBe(false);
    expect(address()).toBe("/app/a");
    expect(errors()[0]).toContain("outside the app");
  });

  test.each(["/.//x.example", "/a/..//x.example", `${location.origin}//x.example`])(
    "refuses %s, whose path would name a host",
    async (to) => {
      captureErrors();
      open(basic);
      expect(await navigate(to)).toBe(false);
    },
  );

  test("refuses state that cannot be cloned", async () => {
    const errors = captureErrors();
    const { address } = open(basic);
    expect(await navigate("/a", { historyState: { run() {} } })).toBe(false);
    expect(address()).toBe("/");
    expect(errors()[0]).toContain("historyState");
  });

  test("goes a number of entries, and resolves false where there is none", async () => {
    const { text } = open(basic);
    await navigate("/a");
    await navigate("/a/1");
    expect([await navigate(-2), text()]).toEqual([true, "/"]);
    expect([await navigate(-1), await navigate(3), text()]).toEqual([false, false, "/"]);
    expect([await navigate(1), text()]).toEqual([true, "/a"]);
  });

  test.each([
    ["with replace", "/a/1", { replace: true }],
    ["to the address already shown", "/a", {}],
  ])("%s adds no entry", async (_, to, options) => {
    const { text } = open(basic);
    await navigate("/a");
    await navigate(to, options);
    await navigate(-1);
    expect(text()).toBe("/");
  });

  test("keeps query params on request", async () => {
    const { address } = open(basic, "/?a=1&b=2&c=3");
    await navigate("/a?b=9#x", { keepQueryParams: ["a", "b"] });
    expect(address()).toBe("/a?a=1&b=9#x");
    await basic.home.routeTo({}, { keepQueryParams: true });
    expect(address()).toBe("/?a=1&b=9");
  });

  test("with silent, writes the address and changes no signal", async () => {
    const { router, address, text } = open(basic);
    const before = router.location.value;
    expect(await navigate("/a", { silent: true })).toBe(true);
    expect([address(), text()]).toEqual(["/a", "/"]);
    expect(router.location.value).toBe(before);
  });

  test("inside an effect does not subscribe it", async () => {
    open(basic);
    const run = vi.fn(() => void basic.a.routeTo());
    onTestFinished(effect(run));
    await navigate("/");
    expect(run).toHaveBeenCalledOnce();
  });

  test("survives an effect of the app that throws", async () => {
    const errors = captureErrors();
    const { router, text } = open(basic);
    onTestFinished(
      effect(() => {
        if (router.location.value.pathname === "/a") throw new Error("effect");
      }),
    );
    expect([await navigate("/a"), text(), errors()]).toEqual([true, "/a", ["Error: effect"]]);
  });
});

describe("hash and state", () => {
  const renderComponent = ({ urlHash, historyState }) => JSON.stringify({ urlHash, historyState });
  const routes = {
    plain: page("/", { renderComponent }),
    typed: page("/typed", {
      renderComponent,
      hashValidator: z.enum(["a"]),
      stateValidator: z.object({ n: z.number() }),
    }),
  };

  test.each([
    ["/#caf%C3%A9%", [1], { urlHash: "café%", historyState: [1] }],
    ["/#", undefined, {}],
    ["/typed#a", { n: 1 }, { urlHash: "a", historyState: { n: 1 } }],
    ["/typed#b", { n: "1" }, {}],
  ])("at %s with %j", async (href, historyState, expected) => {
    const { text } = open(routes, "/other");
    await navigate(href, { historyState });
    expect(JSON.parse(text())).toEqual(expected);
  });

  test("state may be circular", async () => {
    const { router } = open(basic);
    const historyState = {};
    historyState.self = historyState;
    expect([await navigate("/", { historyState }), await navigate("/", { historyState })]).toEqual([
      true,
      true,
    ]);
    expect(router.location.value.state.self).toBe(router.location.value.state);
  });
});

describe("a navigation", () => {
  test("with nothing to await commits at once, and is never pending", () => {
    const { router, address } = open({ ...basic, a: page("/a", { guard() {}, loader: () => 1 }) });
    const seen = [];
    onTestFinished(effect(() => void seen.push(router.pending.value)));
    router.navigate("/a");
    expect([router.location.value.pathname, address(), seen]).toEqual(["/a", "/a", [undefined]]);
  });

  test("that waits leaves the old page, params and address until it commits", async () => {
    const slow = slowRoute("/slow");
    const seen = [];
    const Reader = () => seen.push(user.useParams().id) && "user";
    const user = page("/u/[id]", { renderComponent: () => <Reader /> });
    const { router, text, address } = open({ user, slow: slow.route }, "/u/1");
    const done = slow.route.routeTo();
    await flush();
    expect([text(), address(), router.location.value.href, router.pending.value.href]).toEqual([
      "user",
      "/u/1",
      "/u/1",
      "/slow",
    ]);
    slow.calls[0].resolve();
    expect([await done, text(), address(), router.pending.value, seen]).toEqual([
      true,
      "/slow",
      "/slow",
      undefined,
      ["1"],
    ]);
  });

  test.each(["resolve", "reject"])(
    "that is superseded is aborted, and ignored if it should then %s",
    async (ending) => {
      const slow = slowRoute("/slow");
      const { text, address } = open({ ...basic, slow: slow.route });
      const first = navigate("/slow");
      await navigate("/a");
      expect([await first, slow.calls[0].signal.aborted]).toEqual([false, true]);
      slow.calls[0][ending](basic.home.redirect());
      await flush();
      expect([text(), address()]).toEqual(["/a", "/a"]);
    },
  );

  test("Back twice quickly, through a slow page, leaves page and address agreeing", async () => {
    const slow = slowRoute("/slow");
    const { text, address } = open({ ...basic, slow: slow.route });
    navigate("/slow");
    slow.calls[0].resolve();
    await flush();
    await navigate("/a");
    expect(await Promise.all([navigate(-1), navigate(-1)])).toEqual([false, true]);
    slow.calls[1].resolve();
    await flush();
    expect([text(), address()]).toEqual(["/", "/"]);
  });

  test("that is superseded in its guard starts no loader", async () => {
    const [gate, loader] = [deferred(), vi.fn()];
    const parent = createLayout({
      routePattern: "/",
      guard: () => gate.promise,
      renderComponent: () => null,
    });
    open({ ...basic, b: page("/b", { parent, loader }) });
    navigate("/b");
    await navigate("/a");
    gate.resolve();
    await flush();
    expect(loader).not.toHaveBeenCalled();
  });

  test("that a guard starts wins over the redirect that it then throws", async () => {
    const guard = () => {
      navigate("/a");
      throw basic.home.redirect();
    };
    const { address } = open({ ...basic, b: page("/b", { guard }) });
    expect([await navigate("/b"), address()]).toEqual([false, "/a"]);
  });

  test("that a guard starts wins over the guard's own", async () => {
    const loader = vi.fn();
    const { text } = open({
      ...basic,
      b: page("/b", { guard: () => void navigate("/a"), loader }),
    });
    expect([await navigate("/b"), loader.mock.calls]).toEqual([false, []]);
    await flush();
    expect(text()).toBe("/a");
  });

  test("dispose removes every listener, also while the <Router> is mounted", async () => {
    const [added, removed] = ["addEventListener", "removeEventListener"].map((name) =>
      vi.spyOn(window, name),
    );
    const { router, text } = open(basic, "/", { history: createBrowserHistory() });
    router.dispose();
    expect(added).toHaveBeenCalled();
    expect(removed.mock.calls).toEqual(added.mock.calls);
    expect([await router.navigate(-1), text()]).toEqual([false, "/"]);
  });

  test("after dispose is aborted, and none starts", async () => {
    vi.useFakeTimers();
    const slow = slowRoute("/slow");
    const { router, address } = open({ ...basic, slow: slow.route });
    const preloading = slow.route.preload({ urlHash: "x", queryParams: {} });
    const done = router.navigate("/slow");
    router.dispose();
    expect([
      await done,
      await preloading,
      slow.calls[0].signal.aborted,
      vi.getTimerCount(),
    ]).toEqual([false, undefined, true, 0]);
    expect([await router.navigate("/a"), address()]).toEqual([false, "/"]);
  });
});

describe("the pending view", () => {
  const parent = createLayout({
    routePattern: "/in",
    renderComponent: ({ children }) => ["shell ", children],
    renderPending: () => "layout's",
  });

  test.each([
    ["the route's", { parent, renderPending: () => "own" }, "/in/slow", "shell own"],
    ["else its layout's", { parent }, "/in/slow", "shell layout's"],
    ["else the router's", {}, "/slow", "router's"],
  ])("shows after 200 ms: %s", async (_, options, href, expected) => {
    vi.useFakeTimers();
    const slow = slowRoute("/slow", options);
    const { text } = open({ index: page("/", { parent }), slow: slow.route }, "/in", {
      view: { renderPending: () => "router's" },
    });
    navigate(href);
    await vi.advanceTimersByTimeAsync(199);
    expect(text()).toBe("shell /");
    await vi.advanceTimersByTimeAsync(1);
    expect(text()).toBe(expected);
    await navigate("/in");
    expect(text()).toBe("shell /");
  });

  test.each([
    ["the layout's while that is slow", () => deferred().promise, "layout's"],
    ["else the page's", () => {}, "own"],
  ])("on entering a layout is %s", (_, loader, expected) => {
    const parent = createLayout({
      routePattern: "/",
      loader,
      renderComponent: () => null,
      renderPending: () => "layout's",
    });
    expect(
      open({ slow: slowRoute("/", { parent, renderPending: () => "own" }).route }).text(),
    ).toBe(expected);
  });

  test("shows at once on the first load", () => {
    const map = createAsyncRoute({
      routePattern: "/",
      renderComponent: () => deferred().promise,
      renderPending: () => "wait",
    });
    expect(open({ map }).text()).toBe("wait");
  });

  test("does not replace a page that only reloads, nor appear where there is none", async () => {
    vi.useFakeTimers();
    const slow = slowRoute("/", { renderPending: () => "wait" });
    const { router, text } = open({ slow: slow.route, bare: slowRoute("/bare").route });
    slow.calls[0].resolve();
    await flush();
    for (const start of [router.reload, () => navigate("/bare")]) {
      start();
      await vi.advanceTimersByTimeAsync(1000);
      expect(text()).toBe("/");
    }
  });
});
