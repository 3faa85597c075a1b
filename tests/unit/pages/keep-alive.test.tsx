import {
  createCache,
  createKeepAlive,
  createModal,
  defer,
  navigate,
  Router,
  redirect,
  refresh,
  updateData,
} from "preact-signpost";
import { expect, test, vi } from "vitest";
import { mount, open, page, thrower } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";
import { isFullBuild } from "../../support/build.ts";
import { socialApp } from "../../support/social-app.tsx";

const replace = { replace: true };

/** The feed, hidden behind /about. */
async function leftFeed(options) {
  const app = await socialApp("/?feed=f", options);
  app.feed = app.node("feed");
  await app.go("/about");
  app.loads.length = 0;
  return app;
}

test("Back shows the same DOM once its guard has passed, and runs no loader", async () => {
  const app = await leftFeed();
  expect([app.shown(), app.hidden(), app.feed.dataset.active]).toEqual([
    "ann about",
    ["ann feed f"],
    "false",
  ]);
  const guard = deferred();
  app.guards.feed = () => guard.promise;
  await app.go(-1);
  expect(app.shown()).toBe("ann about");
  guard.resolve();
  await flush();
  expect([app.shown(), app.feed.dataset.active, app.loads]).toEqual(["ann feed f", "true", []]);
  expect(app.node("feed")).toBe(app.feed);
});

test("any other visit starts afresh, beside the hidden page", async () => {
  const app = await leftFeed();
  await app.go("/");
  expect([app.shown(), app.hidden(), app.loads]).toEqual(["ann feed", ["ann feed f"], ["feed"]]);
  await app.go(-2);
  expect([app.shown(), app.hidden(), app.feed.isConnected]).toEqual([
    "ann feed f",
    ["ann feed"],
    true,
  ]);
});

test.each([
  ["its own entry", [-2]],
  ["the modal's", [-1]],
])("a page beneath a modal returns for %s", async (_, [delta]) => {
  const app = await socialApp("/");
  const feed = app.node("feed");
  for (const to of ["/photos/1", "/about"]) await app.go(to);
  app.loads.length = 0;
  await app.go(delta);
  expect([feed.isConnected, app.hidden(), app.loads.includes("feed")]).toEqual([true, [], false]);
});

test.each([
  [
    "more than max are hidden",
    ["/people/1", "/people/2", "/people/3"],
    ["ann profile 1", "ann profile 2"],
  ],
  ["its entry is replaced", [["/about", replace]], []],
  ["its entry is gone", ["/people/1", -1, "/about"], ["ann feed"]],
  ["a layout above it unmounts", ["/about", "/outside"], []],
])("it is unmounted when %s", async (_, steps, hidden) => {
  const app = await socialApp("/", { max: 2 });
  for (const step of steps) await app.go(...[step].flat());
  expect(app.hidden()).toEqual(hidden);
});

test("the full build warns once of an action that discards it", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const app = await leftFeed();
  await app.parts.about.save.submit();
  await app.go(-1);
  await app.parts.feed.save.submit();
  expect(warn.mock.calls.flat()).toEqual(
    isFullBuild ? [expect.stringMatching(/discards the kept pages.*Unless it signs/)] : [],
  );
});

test.each([
  ["reload()", (app) => app.router.reload()],
  ["an action with no refresh", (app) => app.parts.profile.save.submit()],
  [
    "such an action's redirect",
    (app) => app.parts.profile.save.submit(thrower(redirect("/about"))),
  ],
  [
    "a sign-out",
    (app) => app.parts.profile.save.submit(thrower(redirect("/about", { signedOut: true }))),
  ],
])("nothing stays hidden after %s", async (_, change) => {
  const app = await socialApp("/");
  await app.go("/people/1");
  await change(app);
  await flush();
  expect(app.hidden()).toEqual([]);
});

test("a guard's refusal unmounts it", async () => {
  const app = await leftFeed();
  app.guards.feed = thrower(new Error("no"));
  await app.go(-1);
  expect([app.shown(), app.feed.isConnected]).toEqual(["no", false]);
});

test("a guard's refusal unmounts it at a modal's entry too", async () => {
  const app = await socialApp("/");
  for (const to of ["/photos/1", "/about"]) await app.go(to);
  app.guards.feed = thrower(new Error("no"));
  await app.go(-1);
  expect([app.shown(), app.hidden()]).toEqual(["ann photo 1", []]);
});

test("with a cache, a preload of its address leaves its data as it is", async () => {
  const app = await leftFeed({ options: { feed: { cache: createCache() } } });
  updateData(app.routes.feed, (data) => `${data} and more`);
  await app.routes.feed.preload({ queryParams: { feed: "f" } });
  await flush();
  await app.go(-1);
  expect(app.shown()).toBe("ann feed f and more");
});

test.each([
  ["a preload of its address", {}, (feed) => feed.preload({ id: "1" })],
  [
    "another visit",
    {},
    () =>
      navigate("/feeds/1")
        .then(flush)
        .then(() => navigate(-1)),
  ],
  ["a full cache", { maxEntries: 1 }, (feed) => feed.preload({ id: "2" })],
])("with a cache, %s does not abort its deferred part", async (_, limits, disturb) => {
  const answer = deferred();
  const feed = page("/feeds/[id]", {
    keepAlive: createKeepAlive(),
    cache: createCache(limits),
    loader: (_, { signal }) => ({
      more: defer(
        new Promise((resolve, reject) => {
          answer.promise.then(resolve);
          signal.addEventListener("abort", () => reject(signal.reason));
        }),
      ),
    }),
    renderComponent: ({ loaderData }) => <p>{loaderData.more.value.status}</p>,
  });
  const app = open({ feed, about: page("/about") }, "/feeds/1");
  await flush();
  const node = app.root.querySelector("p");
  expect(node.textContent).toBe("pending");
  await navigate("/about");
  await disturb(feed);
  await flush();
  answer.resolve();
  await navigate(-1);
  await flush();
  expect([node.isConnected, node.textContent]).toEqual([true, "done"]);
});

test("an error view's retry is no change of user, so it stays", async () => {
  const app = await leftFeed();
  app.give.profile = thrower(new Error("down"));
  await app.go("/people/1");
  app.give.profile = undefined;
  await app.retry();
  expect(app.shown()).toBe("ann profile 1");
  await app.go(-2);
  expect([app.node("feed"), app.loads]).toEqual([app.feed, ["profile", "profile"]]);
});

test("updateData reaches it while it is hidden", async () => {
  const app = await leftFeed();
  updateData(app.routes.feed, (data) => `${data}!`);
  await flush();
  expect(app.hidden()).toEqual(["ann feed f!"]);
  await app.go(-1);
  expect([app.shown(), app.loads]).toEqual(["ann feed f!", []]);
});

test.each([
  ["A refresh", () => refresh(), "ann feed f"],
  ["clear()", (cache) => cache.clear(), "ann about"],
  ["clear() after a refresh", (cache) => refresh().then(cache.clear), "ann about"],
])("%s happens as it returns", async (_, outdate, meanwhile) => {
  const cache = createCache({ staleTime: 60_000 });
  const app = await leftFeed({ options: { feed: { cache } } });
  const answer = deferred();
  app.give.feed = () => answer.promise;
  await outdate(cache);
  expect(app.loads).not.toContain("feed");
  await app.go(-1);
  expect(app.shown()).toBe(meanwhile);
  answer.resolve("new");
  await flush();
  expect([app.shown(), app.feed.isConnected]).toEqual(["new", true]);
});

test("a refresh happens once, and names no other page as it does", async () => {
  const app = await socialApp("/people/1");
  await app.go("/people/2");
  await refresh(app.routes.profile);
  await app.go(-1);
  app.loads.length = 0;
  for (const delta of [1, -1, 1]) await app.go(delta);
  expect(app.loads).toEqual([]);
});

test("a refresh that is running as it is hidden still reaches it", async () => {
  const app = await socialApp("/");
  const answer = deferred();
  app.give.feed = () => answer.promise;
  refresh(app.routes.feed);
  await app.go("/about");
  answer.resolve("new");
  await flush();
  await app.go(-1);
  expect(app.shown()).toBe("new");
});

test("its blocker is asked before it is hidden, and not afterwards", async () => {
  const app = await socialApp("/");
  app.dirty.value = ["feed"];
  await app.go("/about");
  app.parts.feed.held.proceed();
  await flush();
  await app.go("/people/1");
  expect(app.shown()).toBe("ann profile 1");
});

test("its blocker is asked before it gives way to a hidden page with the same path", async () => {
  const app = await leftFeed();
  await app.go("/", replace);
  app.dirty.value = ["feed"];
  await app.go(-1);
  expect([app.shown(), app.held?.to.search]).toEqual(["ann feed", "?feed=f"]);
});

test("its blocker does not disturb the question of the page shown", async () => {
  const app = await leftFeed();
  app.dirty.value = ["about"];
  await app.go(-1);
  expect([app.address(), app.parts.about.held.to.search]).toEqual(["/about", "?feed=f"]);
});

test("hidden, it keeps its props, and can neither write the query nor redirect", async () => {
  const app = await socialApp("/?feed=f");
  app.refresh = [];
  await app.go("/about");
  expect(app.parts.feed.feed.queryParams.feed).toBe("f");
  expect(await app.routes.feed.setQueryParams({ feed: "x" })).toBe(false);
  await app.parts.feed.save.submit(thrower(redirect("/outside")));
  expect([app.address(), app.hidden()]).toEqual(["/about", ["ann feed f"]]);
});

test("a pending view only hides it", async () => {
  const options = { about: { renderPending: () => <p data-name="wait" data-text="wait" /> } };
  const app = await socialApp("/", { options, pendingDelay: 0 });
  const feed = app.node("feed");
  app.give.about = () => deferred().promise;
  await app.go("/about");
  await expect.poll(() => [app.shown(), app.hidden()]).toEqual(["wait", ["ann feed"]]);
  await app.go("/");
  expect([app.shown(), feed.isConnected]).toEqual(["ann feed", true]);
});

test("a modal's pending view has no copy of it", async () => {
  const options = { photo: { renderPending: () => <p data-name="wait" data-text="wait" /> } };
  const app = await socialApp("/", { options, pendingDelay: 0 });
  app.give.photo = () => deferred().promise;
  await app.go("/photos/1");
  await expect.poll(app.shown).toBe("ann feed + [wait]");
  expect(app.hidden()).toEqual([]);
});

test("a layout is kept with the page inside it", async () => {
  const app = await socialApp("/about", { options: { shell: { keepAlive: createKeepAlive() } } });
  const about = app.node("about");
  await app.go("/outside");
  expect(app.hidden()).toEqual(["ann about"]);
  await app.go(-1);
  expect([app.shown(), about.isConnected]).toEqual(["ann about", true]);
});

test("a page that is kept inside a hidden layout returns with it", async () => {
  const app = await leftFeed({ options: { shell: { keepAlive: createKeepAlive() } } });
  await app.go("/outside");
  app.loads.length = 0;
  await app.go(-2);
  expect([app.shown(), app.hidden(), app.loads]).toEqual(["ann feed f", [], []]);
  expect(app.node("feed")).toBe(app.feed);
});

test("routes that are made anew keep the modal, the page beneath, and max", async () => {
  const app = (text) => {
    const [modal, keepAlive] = [createModal(), createKeepAlive({ max: 1 })];
    const renderComponent = ({ id }) => <p>{`${text} ${id}`}</p>;
    const routes = {
      list: page("/[id]", { keepAlive, renderComponent }),
      photo: page("/photos/[id]", { modal, renderComponent }),
    };
    return <Router routes={routes} />;
  };
  history.replaceState(null, "", "/a");
  const { root, rerender, text } = mount(app("old"));
  for (const to of ["/b", "/c", "/photos/1"]) {
    rerender(app("old"));
    await navigate(to);
  }
  const nodes = [...root.querySelectorAll("p")];
  rerender(app("new"));
  await navigate("?x=1");
  expect([text(), nodes.every((node) => node.isConnected)]).toEqual(["new cnew bnew 1", true]);
});

test.each([-1, "3", Number.NaN])("a max of %j is an error", (max) => {
  expect(() => createKeepAlive({ max })).toThrow(/max of keepAlive must be a number/);
});
