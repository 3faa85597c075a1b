import { createCache, createLayout, navigate, notFound, redirect } from "preact-signpost";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { captureErrors, open, page } from "../../support/app.tsx";
import { countAlive, flush } from "../../support/async.ts";
import { cachedApp } from "../../support/cached-app.tsx";

beforeEach(() => vi.useFakeTimers({ toFake: ["Date"] }));
const age = (ms) => vi.setSystemTime(Date.now() + ms);

test.each([
  ["fresh data is used as it is", 999, "old", 1],
  ["stale data is shown at once and refreshed", 1000, "old", 2],
  ["data past maxAge is waited for", 5001, "/", 2],
])("%s", async (_, ms, shown, count) => {
  const { fill, calls, router, text, cache } = cachedApp({ staleTime: 1000, maxAge: 5000 });
  await fill("/a", "old");
  age(ms);
  navigate(-1);
  expect(router.location.value.href).toBe(shown === "old" ? "/a" : "/");
  await flush();
  expect([text(), calls.length, cache.refreshing.value]).toEqual([shown, count, ms === 1000]);
});

test("by default data is stale at once, and kept for five minutes", async () => {
  const { fill, calls, router, answer } = cachedApp();
  await fill("/a", "old");
  age(300_000);
  expect([await navigate("/a"), calls.length]).toEqual([true, 2]);
  await answer("new");
  await navigate("/");
  age(300_001);
  navigate("/a");
  expect(router.pending.value.href).toBe("/a");
});

test("a staleTime over five minutes is not cut short by the default maxAge", async () => {
  const { fill, calls } = cachedApp({ staleTime: Infinity });
  await fill("/a", "old");
  age(3_600_000);
  navigate("/a");
  expect(calls).toHaveLength(1);
});

test.each([
  ["/a?n=1.0&unknown=1#x", 1],
  ["/A", 2],
  ["/a?n=2", 2],
])("a result is known by its validated values: %s makes %d calls", async (href, count) => {
  const { fill, calls } = cachedApp({ staleTime: 1000 });
  await fill("/a", "old");
  navigate(href);
  expect(calls).toHaveLength(count);
});

test("levels that share a cache have their own results, and guards run first", async () => {
  const cache = createCache({ staleTime: 1000 });
  const loader = vi.fn(() => loader.mock.calls.length);
  const guard = vi.fn();
  const parent = createLayout({
    routePattern: "/a",
    cache,
    loader,
    renderComponent: ({ loaderData, children }) => [loaderData, children],
  });
  const inner = page("/", { parent, cache, guard, loader, renderComponent: (p) => p.loaderData });
  const { text } = open({ home: page("/"), inner }, "/a");
  await navigate("/");
  await navigate("/a");
  expect([text(), guard.mock.calls.length]).toEqual(["12", 2]);
  await navigate("/");
  guard.mockRejectedValue(notFound());
  await navigate("/a");
  expect(text()).toBe("1not found");
});

describe("a refresh", () => {
  async function refreshingApp(options) {
    const app = cachedApp({}, options);
    await app.fill("/a", "old");
    await navigate("/a");
    return app;
  }

  test("renders only the readers of the data, and sets the title", async () => {
    const Reader = () => app.item.useLoaderData();
    const renderComponent = vi.fn(() => <Reader />);
    const app = cachedApp({}, { renderComponent });
    await app.fill("/a", "old");
    await navigate("/a");
    renderComponent.mockClear();
    const [scrollTo, focus] = [vi.spyOn(window, "scrollTo"), vi.spyOn(document.body, "focus")];
    await app.answer("new");
    expect([app.text(), document.title, app.cache.refreshing.value]).toEqual(["new", "new", false]);
    for (const spy of [renderComponent, scrollTo, focus]) expect(spy).not.toHaveBeenCalled();
  });

  test("that lands while a navigation keeps its level is not undone by the commit", async () => {
    const guard = vi.fn();
    const { answer, text } = await refreshingApp({ guard });
    const done = navigate("#x", { viewTransition: true });
    await answer("new");
    await done;
    expect(text()).toBe("new");
  });

  test("of a page that was left still fills the cache", async () => {
    const { answer, text } = await refreshingApp();
    await navigate("/");
    await answer("new");
    await navigate("/a");
    expect(text()).toBe("new");
  });

  test.each([
    [redirect("/"), "/", "/", []],
    [notFound(), "not found", "/a", []],
    [new Error("down"), "old", "/a", ["Error: down"]],
  ])("that throws %o shows %s, and takes the old data out", async (thrown, shown, href, logged) => {
    const errors = captureErrors();
    const { answer, text, address, router, calls } = await refreshingApp();
    await answer(thrown, "reject");
    expect([text(), address(), errors(), calls.length]).toEqual([shown, href, logged, 2]);
    await navigate("/");
    navigate("/a");
    expect(router.pending.value.href).toBe("/a");
  });

  test.each(["/", "/b"])("is not obeyed once the user is on the way to %s", async (href) => {
    const { calls, address, answer } = await refreshingApp();
    navigate(href);
    calls[1].reject(redirect("/elsewhere"));
    await flush();
    await answer("b");
    expect(address()).toBe(href);
  });
});

test("a failure is never stored", async () => {
  const { answer, router } = cachedApp({ staleTime: 1000 }, { renderError: () => "failed" });
  navigate("/a");
  await answer(new Error("down"), "reject");
  await navigate("/");
  navigate("/a");
  expect(router.pending.value.href).toBe("/a");
});

describe.each([
  ["clear()", ({ cache }) => cache.clear()],
  ["reload()", ({ router }) => router.reload()],
])("%s", (_, drop) => {
  test("drops the data, and resolves when the new is shown", async () => {
    const app = cachedApp({ staleTime: 1000 });
    await app.fill("/b", "b");
    await app.fill("/a", "old");
    await navigate("/a");
    const shown = drop(app).then(app.text);
    await app.answer("new");
    expect(await shown).toBe("new");
    navigate("/b");
    expect(app.router.pending.value.href).toBe("/b");
  });

  test.each([
    ["a navigation", () => void navigate("/a")],
    ["a preload", ({ item }) => void item.preload({ id: "a" })],
    ["a refresh", (app) => app.fill("/a", "oldest").then(() => navigate("/a"))],
  ])("neither stores nor shows what %s asked for before", async (_, ask) => {
    const app = cachedApp();
    await ask(app);
    const early = app.calls.at(-1);
    drop(app);
    early.resolve("early");
    await flush();
    navigate("/a");
    await flush();
    expect([early.signal.aborted, app.text() === "early", app.cache.refreshing.value]).toEqual([
      true,
      false,
      false,
    ]);
    await app.answer("late");
    expect(app.text()).toBe("late");
  });
});

test("clear() covers every router, and leaves other loaders and caches alone", async () => {
  const [cache, other] = [createCache({ staleTime: 1000 }), createCache({ staleTime: 1000 })];
  const [mine, theirs] = [vi.fn(), vi.fn()];
  const layout = (options) =>
    createLayout({ routePattern: "/", renderComponent: ({ children }) => children, ...options });
  const parent = layout({ parent: layout({ loader: theirs }), cache: other, loader: theirs });
  const routes = { home: page("/", { parent, cache, loader: mine }) };
  open(routes);
  open(routes);
  await cache.clear();
  expect([mine.mock.calls.length, theirs.mock.calls.length]).toEqual([4, 4]);
});

test("a preload fills it, or refreshes it, and its navigation asks for nothing more", async () => {
  const { item, answer, calls, text } = cachedApp();
  for (const [value, count] of [
    ["first", 1],
    ["second", 2],
  ]) {
    item.preload({ id: "a" });
    await answer(value);
    await navigate("/a");
    expect([text(), calls.length]).toEqual([value, count]);
    await navigate("/");
  }
});

test("past maxEntries the least recently used goes", async () => {
  const { fill, calls } = cachedApp({ staleTime: 1000, maxEntries: 2 });
  for (const href of ["/a", "/b", "/a", "/c", "/a"]) await fill(href, href);
  expect(calls).toHaveLength(3);
  navigate("/b");
  expect(calls).toHaveLength(4);
});

test("after 10,000 navigations it holds at most maxEntries, and after dispose nothing", async () => {
  const references = [];
  const loader = () => {
    const data = {};
    references.push(new WeakRef(data));
    return data;
  };
  const cache = createCache({ maxEntries: 20 });
  const { router, rerender } = open({ item: page("/[id]", { cache, loader }) }, "/0");
  for (let n = 1; n <= 10_000; n++) await router.navigate(`/${n}`, { replace: true });
  expect(await countAlive(references)).toBe(20);
  rerender(null);
  router.dispose();
  expect(await countAlive(references)).toBe(0);
});

test.each([{ staleTime: -1 }, { maxAge: Number.NaN }, { maxEntries: "5" }])(
  "%o is refused",
  (options) => {
    expect(() => createCache(options)).toThrow(`The ${Object.keys(options)} of a cache must be`);
  },
);
