import { effect } from "@preact/signals";
import { createCache, defer, navigate, refresh, updateData, useAction } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { open, page } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";
import { openBlog } from "../../support/blog-app.tsx";
import { layout } from "../../support/logged-app.tsx";

const lasting = () => createCache({ staleTime: Infinity });
const mark = (data) => `${data}!`;

test.each([
  ["feed", "shell1(feed1!)"],
  ["shell", "shell1!(feed1)"],
  ["article", "shell1(feed1)"],
  ["about", "shell1(feed1)"],
])("for the %s it shows %s, with no request and no navigation", async (name, shown) => {
  const app = await openBlog();
  updateData(app[name], mark);
  await flush();
  expect([app.text(), app.counts(), app.navigations()]).toEqual([shown, [1, 1, 0], []]);
});

test("the data changes at once, with the title and meta, and calls build on each other", async () => {
  const app = await openBlog("/", {
    feed: { title: (p) => p.loaderData, meta: (p) => ({ of: p.loaderData }) },
  });
  updateData(app.feed, mark);
  updateData(app.feed, mark);
  expect(app.router.matches.value[1]).toMatchObject({
    loaderData: "feed1!!",
    title: "feed1!!",
    meta: { of: "feed1!!" },
  });
  await flush();
  expect(document.title).toBe("feed1!!");
});

test("it is called once for each result, shown or cached, with that result's inputs", async () => {
  const cache = lasting();
  const app = await openBlog("/", { feed: { cache }, article: { cache } });
  await app.visit("/?page=2&view=grid", "/a", "/b");
  const seen = {};
  const update = vi.fn((data, place) => {
    seen[data] = place;
    return mark(data);
  });
  updateData(app.feed, update);
  updateData(app.article, update);
  expect(seen).toEqual({
    feed1: { params: {}, queryParams: { page: 1 }, isShown: false },
    feed2: { params: {}, queryParams: { page: 2, view: "grid" }, isShown: false },
    article1: { params: { id: "a" }, queryParams: {}, isShown: false },
    article2: { params: { id: "b" }, queryParams: {}, isShown: true },
  });
  expect(update).toHaveBeenCalledTimes(4);
  const shown = [];
  for (const href of ["/", "/a", "/b"]) shown.push(await navigate(href).then(app.text));
  expect(shown).toEqual(["shell1(feed1!)", "shell1(article1!)", "shell1(article2!)"]);
  expect(app.counts()).toEqual([1, 2, 2]);
});

test("it gets the queryParams that the loader got", async () => {
  const app = await openBlog("/?page=2&view=grid", { feed: { loaderDeps: ["page"] } });
  const update = vi.fn(mark);
  updateData(app.feed, update);
  expect(update.mock.lastCall[1].queryParams).toStrictEqual({ page: 2 });
});

test("it does not make stale data fresh", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const app = await openBlog("/", { feed: { cache: createCache({ staleTime: 1000 }) } });
  await app.visit("/a");
  vi.setSystemTime(Date.now() + 1000);
  updateData(app.feed, mark);
  await app.visit("/");
  await flush();
  expect(app.text()).toBe("shell1(feed2)");
});

test.each([undefined, null, 0, false])("%s is data like any other", async (value) => {
  const app = await openBlog();
  updateData(app.feed, () => value);
  updateData(app.feed, mark);
  await flush();
  expect(app.text()).toBe(`shell1(${value}!)`);
});

test("the new data lasts while the level is kept", async () => {
  const app = await openBlog();
  updateData(app.shell, mark);
  await app.visit("#x", "/a");
  expect(app.text()).toBe("shell1!(article1)");
});

test.each([
  ["keeps the level", {}, []],
  ["took the level from a cache", { shell: { cache: lasting() } }, ["/about"]],
])("a pending navigation that %s shows the new data", async (_, options, visits) => {
  const app = await openBlog("/", options);
  await app.visit(...visits);
  app.stubs.article.hold();
  navigate("/a");
  await flush();
  updateData(app.shell, mark);
  await app.stubs.article.answer("a");
  expect([app.text(), app.counts()]).toEqual(["shell1!(a)", [1, 1, 1]]);
});

test.each([
  ["article", "shell1(article2)"],
  ["feed", "shell1(article1)"],
])("only its own preloads are dropped: after one for the %s comes %s", async (name, shown) => {
  const app = await openBlog();
  await app.article.preload({ id: "a" });
  updateData(app[name], mark);
  await app.visit("/a");
  expect(app.text()).toBe(shown);
});

describe("an answer that was on its way is dropped, and asked for again", () => {
  test.each([
    ["refresh()", ({ feed }) => void refresh(feed)],
    ["a cache's own refresh", ({ visit }) => visit("/a", "/")],
    ["a navigation", () => void navigate("?page=2")],
    ["a reload", ({ router }) => void router.reload()],
    ["clear()", (_, cache) => void cache.clear()],
  ])("for %s", async (_, ask) => {
    const cache = createCache();
    const app = await openBlog("/", { feed: { cache } });
    app.stubs.feed.hold();
    await ask(app, cache);
    await flush();
    updateData(app.feed, mark);
    await app.stubs.feed.answer("early", 1);
    expect([app.text(), app.stubs.feed.calls[1].signal.aborted]).toEqual(["shell1(feed1!)", true]);
    await app.stubs.feed.answer("late", 2);
    expect([app.text(), app.stubs.feed.calls.length]).toEqual([expect.stringMatching("late"), 3]);
  });

  test("and the navigation that waited for it still resolves true", async () => {
    const app = await openBlog();
    app.stubs.article.hold();
    const arrived = navigate("/a");
    updateData(app.article, mark);
    await flush();
    await app.stubs.article.answer("late");
    expect([await arrived, app.text(), app.counts()]).toEqual([true, "shell1(late)", [1, 1, 2]]);
  });

  test("also one that has arrived for a navigation that waits for another", async () => {
    const app = await openBlog("/about");
    app.stubs.article.hold();
    navigate("/a");
    await flush();
    updateData(app.shell, mark);
    await flush();
    await app.stubs.article.answer("a");
    expect(app.text()).toMatch(/^(shell1!|shell2)\(a\)$/);
  });

  test("but not that of another level", async () => {
    const app = await openBlog();
    app.stubs.article.hold();
    navigate("/a");
    updateData(app.feed, mark);
    await app.stubs.article.answer("a", 0);
    expect([app.text(), app.counts()]).toEqual(["shell1(a)", [1, 1, 1]]);
  });
});

test.each([1, 2, 3])("if call %d of update throws, nothing changes anywhere", async (nth) => {
  const app = await openBlog("/", { feed: { cache: lasting() } });
  const other = open(app.routes, "/?page=3", { embedded: true });
  await app.visit("/?page=2");
  app.stubs.feed.hold();
  app.feed.preload({ queryParams: { page: 4 } });
  let count = 0;
  const update = (data) => {
    if (++count === nth) throw new Error("mistake");
    return mark(data);
  };
  expect(() => updateData(app.feed, update)).toThrow("mistake");
  await flush();
  expect([app.text(), other.text()]).toEqual(["shell1(feed3)", "shell2(feed2)"]);
  expect(app.stubs.feed.calls.map(({ signal }) => signal.aborted)).not.toContain(true);
  await app.visit("/");
  expect(app.text()).toBe("shell1(feed1)");
});

test("it covers every live router", async () => {
  const app = await openBlog();
  const other = open(app.routes, "/", { embedded: true });
  updateData(app.feed, mark);
  await flush();
  expect([app.text(), other.text()]).toEqual(["shell1(feed1!)", "shell2(feed2!)"]);
});

test("an effect that calls it does not subscribe to the router", async () => {
  const app = await openBlog();
  const stop = effect(() => updateData(app.shell, mark));
  await app.visit("/a");
  stop();
  expect(app.text()).toBe("shell1!(article1)");
});

test("a pending part that the new data keeps goes on", async () => {
  const slow = deferred();
  const feed = () => ({ name: "old", part: defer(slow.promise) });
  const app = await openBlog("/", { gives: { feed } });
  updateData(app.feed, (data) => ({ ...data, name: "new" }));
  expect(app.stubs.feed.calls[0].signal.aborted).toBe(false);
  slow.resolve("comments");
  await flush();
  expect(app.text()).toBe("shell1(new comments)");
});

test.each([1, 5, 50])(
  "a Like makes one request with %d pages cached, and renders only the readers",
  async (pages) => {
    const requests = [];
    const renders = [];
    const request = async (name, answer) => requests.push(name) && answer;
    const rendered = (name, children) => renders.push(name) && children;
    const Likes = () => rendered("likes", feed.useLoaderData().likes);
    const User = () => rendered("user", shell.useLoaderData());
    let like;
    function Button() {
      like = useAction({
        validator: z.object({ on: z.boolean() }),
        refresh: [],
        async run() {
          const saved = await request("like", { likes: 1 });
          updateData(feed, (post) => ({ ...post, ...saved }));
        },
      });
      return rendered("button", null);
    }
    const shell = layout("/", {
      loader: () => request("user", "ann "),
      renderComponent: ({ children }) => rendered("shell", [<User key="user" />, children]),
    });
    const feed = page("/[n]", {
      parent: shell,
      cache: lasting(),
      loader: () => request("feed", { likes: 0 }),
      renderComponent: () => rendered("feed", [<Likes key="likes" />, <Button key="button" />]),
    });
    const { text, router } = open({ feed }, "/1");
    await router.load();
    for (let n = 2; n <= pages; n++) await navigate(`/${n}`);
    requests.length = renders.length = 0;

    expect(await like.submit({ on: true })).toBe(true);
    expect([text(), renders]).toEqual(["ann 1", ["likes"]]);
    for (let n = 1; n <= pages; n++) expect(await navigate(`/${n}`).then(text)).toBe("ann 1");
    expect(requests).toEqual(["like"]);
  },
);

describe("for several routes and layouts", () => {
  test("changes what is shown in one render, what is cached too, and each result once", async () => {
    const app = await openBlog("/a", { article: { cache: lasting() } });
    await app.visit("/");
    const seen = [];
    const stop = effect(
      () => void seen.push(app.router.matches.value.map(({ loaderData }) => loaderData).join()),
    );
    updateData([app.shell, app.feed, app.article, app.feed], mark);
    stop();
    expect(seen).toEqual(["shell1,feed1", "shell1!,feed1!"]);
    await app.visit("/a");
    expect([app.text(), app.counts()]).toEqual(["shell1!(article1!)", [1, 1, 1]]);
  });

  test.each([
    ["the update throws for one", [], (data) => (data === "feed1" ? data.no() : mark(data)), /no/],
    ["one is no route", ["/feed"], mark, /takes a route or a layout, or a list/],
  ])("changes none if %s", async (_, more, update, message) => {
    const app = await openBlog();
    expect(() => updateData([app.shell, app.feed, ...more], update)).toThrow(message);
    await flush();
    expect(app.text()).toBe("shell1(feed1)");
  });
});
