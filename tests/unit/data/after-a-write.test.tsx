import { createCache, defer, navigate, notFound, redirect, useBlocker } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { captureErrors, open, page, thrower } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";
import { openBlog } from "../../support/blog-app.tsx";
import { layout } from "../../support/logged-app.tsx";

const lasting = () => createCache({ staleTime: Infinity });
const down = () => Promise.reject(new Error("down"));

describe.each([
  ["an action", ({ editor }) => editor.action.submit()],
  ["clear()", (_, cache) => cache.clear()],
])("on a page with typed text and a blocker that blocks, after %s", (_, write) => {
  async function typedApp(options = {}) {
    const cache = lasting();
    const app = await openBlog("/", { shell: { cache }, feed: { cache, ...options } });
    app.type("draft");
    return { ...app, write: () => write(app, cache) };
  }

  test.each([
    ["its loader rejects", "feed", down],
    ["its loader throws", "feed", thrower(new Error("down"))],
    ["its layout's loader rejects", "shell", down],
  ])("the page stays when %s, and the error is logged", async (_, name, give) => {
    const errors = captureErrors();
    const app = await typedApp();
    app.stubs[name].give = give;
    expect(await app.write()).not.toBe(false);
    expect([app.text(), app.typed(), errors()]).toEqual([
      expect.stringContaining(`${name}1`),
      "draft",
      ["Error: down"],
    ]);
    expect([app.router.pending.value, app.editor.held]).toEqual([undefined, null]);

    app.stubs[name].give = () => "mended";
    await app.write();
    expect([app.text(), app.typed()]).toEqual([expect.stringContaining("mended"), "draft"]);
  });

  test("the page stays if the text was typed while the loader ran", async () => {
    captureErrors();
    const app = await typedApp();
    app.editor.isDirty.value = false;
    app.stubs.feed.hold();
    const done = app.write();
    await flush();
    app.type("later");
    await app.stubs.feed.fail(new Error("down"));
    await done;
    expect(app.typed()).toBe("later");
  });

  test("the old data that stayed is not reused once the page is left", async () => {
    captureErrors();
    const app = await typedApp();
    app.stubs.feed.give = down;
    await app.write();
    app.stubs.feed.give = () => "new";
    app.editor.isDirty.value = false;
    await app.visit("/a", "/");
    expect(app.text()).toContain("(new)");
  });

  test("the error view shows if the blocker no longer blocks", async () => {
    const app = await typedApp();
    app.editor.isDirty.value = false;
    app.stubs.feed.give = down;
    await app.write();
    expect(app.text()).toBe("shell2(failed: down)");
  });

  test.each([
    ["a redirect", redirect("/about"), "/about"],
    ["notFound()", notFound(), "shell2(not found)"],
  ])("%s from the loader is obeyed", async (_, thrown, shown) => {
    const app = await typedApp();
    app.stubs.feed.give = thrower(thrown);
    await app.write();
    expect(app.text()).toBe(shown);
  });

  test("a pending navigation's own failure shows", async () => {
    const app = await typedApp();
    app.stubs.article.hold();
    navigate("/a", { ignoreBlockers: true });
    const done = app.write();
    await flush();
    await app.stubs.article.fail(new Error("down"));
    await done;
    expect([app.address(), app.text()]).toEqual(["/a", "shell2(failed: down)"]);
  });
});

describe("a blocker that blocks does not keep a page", () => {
  test.each([
    [new Error("no entry"), "shell2(failed: no entry)"],
    [notFound(), "shell2(not found)"],
    [redirect("/about"), "/about"],
  ])("whose guard throws %o after an action", async (thrown, shown) => {
    const guard = vi.fn();
    const app = await openBlog("/", { feed: { guard } });
    app.type("draft");
    guard.mockImplementation(thrower(thrown));
    await app.editor.action.submit();
    expect(app.text()).toBe(shown);
  });

  test.each([
    ["reload()", ({ router }) => router.reload()],
    [
      "reload() and then an action",
      ({ router, editor }) => Promise.all([router.reload(), editor.action.submit()]),
    ],
  ])("whose loader fails after %s", async (_, act) => {
    const app = await openBlog();
    app.type("draft");
    app.stubs.feed.give = () => flush().then(down);
    await act(app);
    expect(app.text()).toMatch(/\(failed: down\)$/);
  });

  test("of another router", async () => {
    const Blocker = () => useBlocker(true);
    open({ home: page("/", { renderComponent: Blocker }) }, "/", { embedded: true });
    const app = await openBlog();
    app.stubs.feed.give = down;
    await app.editor.action.submit();
    expect(app.text()).toBe("shell2(failed: down)");
  });
});

describe("while a cache is cleared every second, a navigation of 1.5 s", () => {
  test.each([
    ["nothing shown uses it", () => ({})],
    ["the page that is being left uses it", (cache) => ({ feed: { cache } })],
    ["a layout that stays uses it", (cache) => ({ shell: { cache } })],
  ])("calls its own loader once, and finishes, when %s", async (_, optionsOf) => {
    const cache = lasting();
    const app = await openBlog("/", optionsOf(cache));
    vi.useFakeTimers();
    app.stubs.article.give = () => new Promise((resolve) => setTimeout(resolve, 1500, "a"));
    const arrived = navigate("/a");
    const timer = setInterval(() => cache.clear(), 1000);
    await vi.advanceTimersByTimeAsync(1600);
    clearInterval(timer);
    expect([app.address(), app.stubs.article.calls.length]).toEqual(["/a", 1]);
    expect(await arrived).toBe(true);
  });

  test("finishes also if it is a guard that takes that long", async () => {
    const cache = lasting();
    const guard = () => new Promise((resolve) => setTimeout(resolve, 1500));
    const app = await openBlog("/", { shell: { cache }, article: { guard } });
    vi.useFakeTimers();
    navigate("/a");
    const timer = setInterval(() => cache.clear(), 1000);
    await vi.advanceTimersByTimeAsync(1600);
    clearInterval(timer);
    expect(app.address()).toBe("/a");
  });
});

test.each([
  ["an action finishes", ({ editor }) => editor.action.submit()],
  ["its cache is cleared", (_, cache) => cache.clear()],
  ["two actions finish", ({ editor }) => editor.action.submit() && editor.action.submit()],
])("routeTo resolves true when %s while it is pending", async (_, write) => {
  const cache = lasting();
  const app = await openBlog("/", { article: { cache } });
  app.stubs.article.hold();
  const shown = app.article.routeTo({ id: "a" }).then((isShown) => [isShown, app.text()]);
  write(app, cache);
  await flush();
  await app.stubs.article.answer("late");
  expect(await shown).toEqual([true, expect.stringContaining("(late)")]);
});

test("routeTo still resolves false if another navigation overtakes it after an action", async () => {
  const app = await openBlog();
  app.stubs.article.hold();
  const arrived = app.article.routeTo({ id: "a" });
  app.editor.action.submit();
  await flush();
  await app.visit("/about");
  expect(await arrived).toBe(false);
});

describe.each([
  ["at once", (answer) => answer()],
  ["later", (answer) => flush().then(answer)],
])("a cached layout whose loader redirects %s to a page inside it", (_, when) => {
  test.each([
    ["no cache", undefined],
    ["a cache", createCache()],
  ])("shows that page with %s", async (_, cache) => {
    const session = { user: "ann" };
    const parent = layout("/app", {
      cache,
      loader: (_, { location }) =>
        when(() => {
          if (!session.user && location.pathname !== "/app/sign-in") throw redirect("/app/sign-in");
          return session.user ?? "nobody";
        }),
      renderComponent: ({ loaderData, children }) => [loaderData, " ", children],
    });
    const routes = {
      home: page("/"),
      inbox: page("/inbox", { parent }),
      signIn: page("/sign-in", { parent }),
    };
    const app = open(routes, "/app/inbox", { view: { renderError: ({ error }) => error.message } });
    await app.router.load();
    await navigate("/");
    session.user = undefined;
    await navigate("/app/inbox");
    await expect.poll(app.text).toBe("nobody /sign-in");
    expect(app.address()).toBe("/app/sign-in");
  });
});

describe.each([
  ["reload()", ({ router }) => router.reload()],
  ["an action", ({ editor }) => editor.action.submit()],
])("when the user changes and %s follows, an embedded router", (_, changeUser) => {
  test.each([
    ["that shares a cache", (cache) => cache],
    ["with a cache of its own", lasting],
  ])("%s loads its cached levels again, and keeps no old data", async (_, cacheOf) => {
    const cache = lasting();
    const session = { user: "ann" };
    const uncached = vi.fn();
    const card = page("/[id]", {
      parent: layout("/", { loader: uncached }),
      cache: cacheOf(cache),
      loader: async ({ id }) => `${session.user} ${id}`,
      renderComponent: ({ loaderData }) => loaderData,
    });
    const widget = open({ card }, "/a", { embedded: true });
    await widget.router.load();
    await widget.router.navigate("/b");
    const app = await openBlog("/", { feed: { cache } });

    session.user = "bob";
    await changeUser(app);
    await flush();
    expect([widget.text(), uncached.mock.calls.length, app.counts()]).toEqual([
      "(bob b)",
      1,
      [2, 2, 0],
    ]);
    await widget.router.navigate("/a");
    expect(widget.text()).toBe("(bob a)");
  });
});

describe("a cache hit", () => {
  /** How often the data is touched while its page is left and entered again five times. */
  async function countReads(length, wrap) {
    let reads = 0;
    const counted = (trap) => [trap, (...args) => ++reads && Reflect[trap](...args)];
    const handler = Object.fromEntries(["get", "ownKeys", "getPrototypeOf"].map(counted));
    const rows = Array.from({ length }, (_, id) => new Proxy({ id }, handler));
    const data = wrap(new Proxy(rows, handler));
    const list = page("/list", { cache: lasting(), loader: () => data });
    const { router } = open({ list, home: page("/") }, "/list");
    await flush();
    reads = 0;
    for (let n = 0; n < 5; n++) for (const href of ["/", "/list"]) await router.navigate(href);
    return reads;
  }

  test.each([
    ["rows", (rows) => rows],
    ["rows in an object", (rows) => ({ page: { rows } })],
    ["rows beside a part that is done", (rows) => ({ rows, part: defer(Promise.resolve()) })],
    ["rows beside a part that is pending", (rows) => ({ rows, part: defer(deferred().promise) })],
  ])("reads no more of 20,000 %s than of 20", async (_, wrap) => {
    // An app that defers anything has the router look for parts.
    defer(Promise.resolve());
    expect(await countReads(20_000, wrap)).toBe(await countReads(20, wrap));
  });
});
