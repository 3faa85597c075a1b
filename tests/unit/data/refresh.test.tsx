import { effect } from "@preact/signals";
import {
  createCache,
  defer,
  navigate,
  notFound,
  redirect,
  refresh,
  updateData,
  useBlocker,
} from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { captureErrors, open, page, thrower } from "../../support/app.tsx";
import { countAlive, flush } from "../../support/async.ts";
import { openBlog, stubLoader } from "../../support/blog-app.tsx";
import { layout } from "../../support/logged-app.tsx";

const lasting = () => createCache({ staleTime: Infinity });

describe("its targets", () => {
  test.each([
    ["a route", ({ feed }) => [feed], "shell1(feed2)"],
    ["a layout", ({ shell }) => [shell], "shell2(feed1)"],
    ["a cache", (_, cache) => [cache], "shell1(feed2)"],
    ["several", ({ shell, feed }) => [shell, feed], "shell2(feed2)"],
    ["one level, named twice", ({ feed }, cache) => [feed, cache, feed], "shell1(feed2)"],
    ["none, which means all", () => [], "shell2(feed2)"],
    ["a route that is not shown", ({ article }) => [article], "shell1(feed1)"],
    ["a route with no loader", ({ about }) => [about], "shell1(feed1)"],
    ["a cache that nothing uses", () => [lasting()], "shell1(feed1)"],
  ])("may be %s", async (_, targetsOf, shown) => {
    const cache = lasting();
    const app = await openBlog("/", { feed: { cache } });
    expect([await refresh(...targetsOf(app, cache)), app.text()]).toEqual([true, shown]);
    expect(app.stubs.article.calls).toEqual([]);
  });

  test.each([
    ["the route", ({ article }) => [article], "shell1(feed1)"],
    ["its cache", (_, cache) => [cache], "shell1(feed1)"],
    ["everything", () => [], "shell2(feed2)"],
  ])("lose their other cached results, when it names %s", async (_, targetsOf, feedShown) => {
    const cache = lasting();
    const app = await openBlog("/", { feed: { cache: lasting() }, article: { cache } });
    await app.visit("/a", "/b");
    await refresh(...targetsOf(app, cache));
    expect(app.stubs.article.calls.map(({ props }) => props.id)).toEqual(["a", "b", "b"]);
    await app.visit("/");
    expect(app.text()).toBe(feedShown);
    await app.visit("/b");
    expect(app.text()).toContain("article3");
    await app.visit("/a");
    expect(app.text()).toContain("article4");
  });

  test("leave alone the other levels of a cache that they share", async () => {
    const cache = lasting();
    const app = await openBlog("/", { feed: { cache }, article: { cache } });
    await app.visit("/a");
    await refresh(app.article);
    await app.visit("/");
    expect(app.text()).toBe("shell1(feed1)");
  });

  test.each([
    ["article", "shell1(article2)"],
    ["feed", "shell1(article1)"],
  ])("alone lose their preloads: after a refresh of the %s comes %s", async (name, shown) => {
    const app = await openBlog();
    await app.article.preload({ id: "a" });
    await refresh(app[name]);
    await app.visit("/a");
    expect(app.text()).toBe(shown);
  });

  test.each([
    ["no cache", undefined],
    ["a cache", lasting()],
  ])("with %s never show a preload that was on its way", async (_, cache) => {
    const app = await openBlog("/", { article: { cache } });
    app.stubs.article.hold();
    const preloaded = app.article.preload({ id: "a" });
    await refresh(app.article);
    await app.stubs.article.answer("early", 0);
    navigate("/a");
    await app.stubs.article.answer("late");
    await preloaded;
    expect(app.text()).toBe("shell1(late)");
  });
});

describe("it is no navigation", () => {
  test("the old page stays until the new data shows, and nothing else hears of it", async () => {
    const [guard, when] = [vi.fn(), vi.fn(() => true)];
    const Blocker = () => useBlocker(when);
    const app = await openBlog("/?page=2#end", {
      shell: { guard },
      feed: { guard, renderPending: () => "wait" },
      router: { outside: <Blocker />, context: "mine" },
    });
    const before = app.router.location.value;
    const pending = [];
    const stop = effect(() => void pending.push(app.router.pending.value));
    const spies = [vi.spyOn(window, "scrollTo"), vi.spyOn(HTMLElement.prototype, "focus")];
    guard.mockClear();
    app.type("draft");
    app.stubs.feed.hold();

    vi.useFakeTimers();
    const shown = refresh(app.feed).then((isDone) => [isDone, app.text()]);
    await vi.advanceTimersByTimeAsync(1000);
    expect(app.text()).toBe("shell1(feed1)");
    expect(app.stubs.feed.calls[1]).toMatchObject({
      props: { queryParams: { page: 2 } },
      context: "mine",
      location: { href: "/?page=2#end" },
      preload: false,
    });
    await app.stubs.feed.answer("new");
    expect(await shown).toEqual([true, "shell1(new)"]);

    stop();
    for (const spy of [guard, when, ...spies]) expect(spy).not.toHaveBeenCalled();
    expect([pending, app.navigations(), app.typed()]).toEqual([[undefined], [], "draft"]);
    expect(app.router.location.value).toBe(before);
    expect(await navigate(-1)).toBe(false);
  });

  test("only the readers of the data render, and the title and meta follow", async () => {
    const stub = stubLoader("feed");
    const Reader = () => feed.useLoaderData();
    const shellView = vi.fn(({ children }) => children);
    const feedView = vi.fn(() => <Reader />);
    const feed = page("/", {
      parent: layout("/", { loader: () => ({}), renderComponent: shellView }),
      loader: stub.loader,
      title: ({ loaderData }) => loaderData,
      meta: ({ loaderData }) => ({ of: loaderData }),
      renderComponent: feedView,
    });
    const { text, router } = open({ feed });
    await refresh();
    expect([text(), document.title, router.matches.value[1]]).toMatchObject([
      "feed2",
      "feed2",
      { loaderData: "feed2", title: "feed2", meta: { of: "feed2" } },
    ]);
    expect([shellView.mock.calls.length, feedView.mock.calls.length]).toEqual([1, 1]);
  });

  test("a navigation that a blocker holds stays held", async () => {
    const app = await openBlog();
    app.type("draft");
    const arrived = navigate("/a");
    await refresh();
    app.editor.held.proceed();
    expect([await arrived, app.text()]).toEqual([true, "shell2(article1)"]);
  });

  test("an effect that calls it does not subscribe to the router", async () => {
    const app = await openBlog();
    const stop = effect(() => void refresh(app.shell));
    await flush();
    await app.visit("/a", "/b");
    stop();
    expect(app.text()).toBe("shell2(article2)");
  });
});

test.each([
  ["shell", "feed"],
  ["feed", "shell"],
])("the levels of one call change in one render, though the %s is first", async (first, last) => {
  const app = await openBlog();
  const states = [];
  const stop = app.router.matches.subscribe((all) => states.push(all.map((m) => m.loaderData)));
  app.stubs.shell.hold();
  app.stubs.feed.hold();
  refresh(app.shell, app.feed);
  await app.stubs[first].answer("new");
  expect(app.text()).toBe("shell1(feed1)");
  await app.stubs[last].answer("new");
  stop();
  expect(states).toEqual([
    ["shell1", "feed1"],
    ["new", "new"],
  ]);
});

test("calls with overlapping targets that are made meanwhile share one more too", async () => {
  const app = await openBlog();
  app.stubs.shell.hold();
  app.stubs.feed.hold();
  refresh();
  const calls = [refresh(app.shell), refresh(app.feed), refresh()];
  for (const data of ["first", "second"]) {
    for (const name of ["shell", "feed"]) await app.stubs[name].answer(data);
  }
  expect([app.text(), app.counts()]).toEqual(["second(second)", [3, 3, 0]]);
  expect(await Promise.all(calls)).toEqual([true, true, true]);
});

test("a slow call does not hold back another call's level", async () => {
  const app = await openBlog();
  app.stubs.shell.hold();
  refresh(app.shell);
  expect([await refresh(app.feed), app.text()]).toEqual([true, "shell1(feed2)"]);
});

describe.each([
  ["no cache", () => undefined],
  ["a cache", lasting],
])("with %s", (_, cacheOf) => {
  const openFeed = (options) => openBlog("/", { feed: { cache: cacheOf() }, ...options });

  describe.each([
    ["throws", thrower],
    ["rejects with", (error) => () => Promise.reject(error)],
  ])("a loader that %s", (_, failing) => {
    test.each([
      ["an error", new Error("down"), "shell1(feed1)", "/", ["Error: down"]],
      ["a redirect", redirect("/about"), "/about", "/about", []],
      ["notFound()", notFound(), "shell1(not found)", "/", []],
    ])("%s gives false, and is not called again", async (_, thrown, shown, href, logged) => {
      const errors = captureErrors();
      const app = await openFeed();
      app.stubs.feed.give = failing(thrown);
      expect(await refresh(app.feed)).toBe(false);
      await flush();
      expect([app.text(), app.address(), errors(), app.counts()]).toEqual([
        shown,
        href,
        logged,
        [1, 2, 0],
      ]);
    });
  });

  test("after a failure the page keeps its state, and the next call works", async () => {
    captureErrors();
    const app = await openFeed();
    app.root.querySelector("input").value = "draft";
    app.stubs.feed.hold();
    refresh();
    await app.stubs.feed.fail(new Error("down"));
    const again = refresh(app.feed);
    await app.stubs.feed.answer("new");
    expect([await again, app.text(), app.typed()]).toEqual([true, "shell2(new)", "draft"]);
  });

  test("a redirect is obeyed once: Back to the page asks its loader", async () => {
    const app = await openFeed();
    await app.visit("/a", "/");
    app.stubs.feed.give = thrower(redirect("/about"));
    await refresh(app.feed);
    await flush();
    expect(app.navigations().at(-1)).toMatch(/ \/about$/);
    app.stubs.feed.give = () => "back";
    await app.visit("/");
    expect(app.text()).toBe("shell2(back)");
  });

  test("a redirect is not obeyed for a page that was left", async () => {
    const app = await openFeed();
    app.stubs.feed.hold();
    const done = refresh(app.feed);
    await app.visit("/a");
    await app.stubs.feed.fail(redirect("/about"));
    await done;
    expect([app.address(), app.text()]).toEqual(["/a", "shell1(article1)"]);
  });

  test("an answer for other inputs is not shown", async () => {
    const app = await openFeed();
    app.stubs.feed.hold();
    const done = refresh(app.feed);
    navigate("?page=2");
    await app.stubs.feed.answer("page 2");
    await app.stubs.feed.answer("page 1", 1);
    expect([await done, app.text()]).toEqual([true, "shell1(page 2)"]);
  });

  test("one that is running is shown, and all the calls made meanwhile share one more", async () => {
    const app = await openFeed();
    app.stubs.feed.hold();
    const seen = [];
    const call = () => refresh(app.feed).then((isDone) => seen.push(isDone && app.text()));
    call();
    await flush();
    for (let n = 0; n < 3; n++) call();
    await flush();
    expect([app.counts(), app.stubs.feed.calls[1].signal.aborted]).toEqual([[1, 2, 0], false]);
    await app.stubs.feed.answer("first");
    expect([seen.splice(0), app.counts()]).toEqual([["shell1(first)"], [1, 3, 0]]);
    await app.stubs.feed.answer("second");
    expect([seen, app.counts()]).toEqual([Array(3).fill("shell1(second)"), [1, 3, 0]]);
  });

  test("the calls made meanwhile run also if the one that was running fails", async () => {
    captureErrors();
    const app = await openFeed();
    app.stubs.feed.hold();
    const first = refresh(app.feed);
    await flush();
    const second = refresh(app.feed);
    await app.stubs.feed.fail(new Error("down"));
    await app.stubs.feed.answer("new");
    expect([await first, await second, app.text()]).toEqual([false, true, "shell1(new)"]);
  });

  test("polling faster than the server answers still shows each answer", async () => {
    const app = await openFeed();
    vi.useFakeTimers();
    let version = 0;
    app.stubs.feed.give = () => new Promise((resolve) => setTimeout(resolve, 250, ++version));
    const timer = setInterval(() => refresh(app.feed), 100);
    await vi.advanceTimersByTimeAsync(1110);
    clearInterval(timer);
    expect([app.text(), version]).toEqual(["shell1(4)", 5]);
  });
});

test.each([
  ["reload()", ({ router }) => router.reload()],
  ["clear()", (_, cache) => cache.clear()],
  ["updateData", ({ feed }) => updateData(feed, (data) => data)],
])("%s drops one that is running, whose promise waits for the data", async (_, drop) => {
  const cache = lasting();
  const app = await openBlog("/", { feed: { cache } });
  app.stubs.feed.hold();
  const shown = refresh(app.feed).then((isDone) => [isDone, app.text()]);
  await flush();
  drop(app, cache);
  await app.stubs.feed.answer("early", 1);
  expect([app.text(), app.stubs.feed.calls[1].signal.aborted]).toEqual([
    expect.stringContaining("feed1"),
    true,
  ]);
  await app.stubs.feed.answer("late", 2);
  expect([await shown, app.stubs.feed.calls.length]).toEqual([
    [true, expect.stringContaining("late")],
    3,
  ]);
});

test("a call during a cache's own refresh lets that finish, and asks once more", async () => {
  const app = await openBlog("/", { feed: { cache: createCache() } });
  app.stubs.feed.hold();
  await app.visit("/a", "/");
  const done = refresh(app.feed);
  await app.stubs.feed.answer("first", 1);
  expect(app.text()).toBe("shell1(first)");
  await app.stubs.feed.answer("second", 2);
  expect([await done, app.text()]).toEqual([true, "shell1(second)"]);
});

test("a title that throws on the new data does not make it reject", async () => {
  captureErrors();
  const app = await openBlog("/", { feed: { title: ({ loaderData }) => loaderData.trim() } });
  app.stubs.feed.give = () => null;
  await refresh(app.feed);
  await flush();
  expect(app.text()).toMatch(/^shell1\(failed: /);
});

describe("a pending navigation", () => {
  test("is not restarted: it commits, and a target that began before is refreshed", async () => {
    const guard = vi.fn();
    const app = await openBlog("/", { article: { guard } });
    app.stubs.article.hold();
    const arrived = navigate("/a");
    const shown = refresh(app.article).then((isDone) => [isDone, app.text()]);
    await flush();
    expect(app.stubs.article.calls.map(({ signal }) => signal.aborted)).toEqual([false]);
    await app.stubs.article.answer("early");
    expect([await arrived, app.text()]).toEqual([true, "shell1(early)"]);
    await app.stubs.article.answer("late");
    expect([await shown, guard.mock.calls.length, app.counts(), app.navigations()]).toEqual([
      [true, "shell1(late)"],
      1,
      [1, 1, 2],
      ["push /a"],
    ]);
  });

  test("whose loader begins after the call asks once", async () => {
    const app = await openBlog("/", { article: { guard: flush } });
    const arrived = navigate("/a");
    await Promise.all([refresh(app.article), arrived]);
    await flush();
    expect(app.text()).toBe("shell1(article1)");
  });

  test("that took a target from a cache before the call has it refreshed", async () => {
    const app = await openBlog("/a", { shell: { cache: lasting() } });
    await app.visit("/about");
    app.stubs.feed.hold();
    navigate("/");
    const done = refresh(app.shell);
    await app.stubs.feed.answer("feed");
    expect([await done, app.text()]).toEqual([true, "shell2(feed)"]);
  });

  test.each([
    ["before", ["shell", "article"]],
    ["after", ["article", "shell"]],
  ])("keeps a layout's new data that comes %s its commit", async (_, order) => {
    const app = await openBlog();
    app.stubs.shell.hold();
    app.stubs.article.hold();
    navigate("/a");
    const done = refresh(app.shell);
    for (const name of order) await app.stubs[name].answer("new");
    expect([await done, app.text(), app.counts()]).toEqual([true, "new(new)", [2, 1, 1]]);
  });

  test("that is the first load is followed by a refresh too", async () => {
    const stub = stubLoader();
    stub.hold();
    const { text } = open({ home: page("/", { ...stub, renderComponent: (p) => p.loaderData }) });
    const done = refresh();
    await stub.answer("early");
    await stub.answer("late");
    expect([await done, text()]).toEqual([true, "late"]);
  });

  test("that is overtaken leaves no old answer in the cache, and no promise waiting", async () => {
    const app = await openBlog("/", { article: { cache: lasting() } });
    app.stubs.article.hold();
    navigate("/a");
    const done = refresh(app.article);
    await app.visit("/about");
    await app.stubs.article.answer("early", 0);
    expect(await done).toBe(true);
    navigate("/a");
    await app.stubs.article.answer("late");
    expect(app.text()).toBe("shell2(late)");
  });
});

test("it covers every live router, and resolves false if one of them fails", async () => {
  captureErrors();
  const loader = vi.fn((_, { context }) => context());
  const routes = { home: page("/", { loader, renderComponent: (p) => p.loaderData }) };
  const server = { text: "old" };
  const apps = [{}, { embedded: true }, {}].map((options) =>
    open(routes, "/", { context: vi.fn(() => server.text), ...options }),
  );
  apps[2].router.dispose();
  server.text = "new";
  expect(await refresh(routes.home)).toBe(true);
  expect([apps[0].text(), apps[1].text(), loader.mock.calls.length]).toEqual(["new", "new", 5]);
  loader.mockRejectedValueOnce(new Error("down"));
  expect(await refresh(routes.home)).toBe(false);
});

test("it holds on to none of the data that it has replaced", async () => {
  const references = [];
  const tracked = (data) => references.push(new WeakRef(data)) && data;
  const cache = createCache();
  const parent = layout("/", { cache, loader: async () => tracked({}) });
  const loader = async (_, { dataOf }) =>
    tracked({ of: await dataOf(parent), part: defer(Promise.resolve(tracked({}))) });
  await open({ home: page("/", { parent, cache, loader }) }).router.load();
  const aliveAfter = async (count) => {
    for (let n = 0; n < count; n++) {
      updateData(parent, () => tracked({}));
      await Promise.all([refresh(), refresh(parent)]);
    }
    return countAlive(references);
  };
  const few = await aliveAfter(5);
  expect(await aliveAfter(100)).toBeLessThanOrEqual(few);
});

test("dispose aborts it, and its promises settle", async () => {
  const app = await openBlog();
  app.stubs.feed.hold();
  const calls = [refresh(app.feed), flush().then(() => refresh(app.feed))];
  await flush();
  await flush();
  app.router.dispose();
  await Promise.all(calls);
  expect(app.stubs.feed.calls.slice(1).map(({ signal }) => signal.aborted)).toEqual([true]);
});

test("with no router there is nothing to get", async () => {
  expect(await refresh(page("/", { loader: expect.unreachable }))).toBe(true);
});
