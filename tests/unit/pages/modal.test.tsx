import {
  createCache,
  createKeepAlive,
  createLayout,
  createMemoryHistory,
  createModal,
  notFound,
  redirect,
  refresh,
  updateData,
} from "preact-signpost";
import { describe, expect, test } from "vitest";
import { mount, page, thrower } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";
import { isFullBuild } from "../../support/build.ts";
import { socialApp } from "../../support/social-app.tsx";

const replace = { replace: true };

async function openPhoto(href = "/about", options) {
  const app = await socialApp(href, options);
  app.loads.length = 0;
  await app.go("/photos/1");
  app.close = async () => {
    const isClosed = app.parts.photo.modal.close();
    await flush();
    return { isClosed };
  };
  return app;
}

test.each([
  ["from a page", "/about", ["/photos/1"], "ann about + [ann photo 1]"],
  ["from outside its layouts", "/outside", ["/photos/1"], "ann photo 1"],
  ["as the first load", "/photos/1", [], "ann photo 1"],
  ["from itself as a page", "/photos/1", ["/photos/2"], "ann photo 2"],
  ["over another modal's page", "/photos/1", ["/compose"], "ann photo 1 + [ann compose]"],
  ["with modal: false", "/about", [["/photos/1", { modal: false }]], "ann photo 1"],
  ["from a modal", "/about", ["/photos/1", "/compose"], "ann about + [ann compose]"],
  ["from a modal to a page", "/about", ["/photos/1", "/people/1"], "ann profile 1"],
  ["by Forward", "/about", ["/photos/1", -1, 1], "ann about + [ann photo 1]"],
  ["by Back", "/about?about=x", ["/photos/1", "/outside", -1], "ann about x + [ann photo 1]"],
  ["by Back to a first load", "/photos/1", ["/about", -1], "ann photo 1"],
  [
    "by a query write",
    "/about",
    ["/photos/1", ["?photo=x", replace]],
    "ann about + [ann photo 1 x]",
  ],
  [
    "by Forward, after a silent write",
    "/about",
    ["/photos/1", ["?photo=x", { replace: true, silent: true }], -1, 1],
    "ann about + [ann photo 1 x]",
  ],
  [
    "as a page, in its own entry",
    "/about",
    ["/photos/1", ["/photos/1", { modal: false }], -1, 1],
    "ann photo 1",
  ],
])("a modal level opened %s", async (_, start, steps, shown) => {
  const app = await socialApp(start);
  for (const step of steps) await app.go(...[step].flat());
  expect(app.shown()).toBe(shown);
});

test("the page beneath keeps its DOM, query and data, and loads nothing", async () => {
  const app = await socialApp("/?shell=s&feed=f");
  const [feed, shell] = [app.node("feed"), app.node("shell")];
  app.loads.length = 0;
  await app.routes.photo.preload({ id: "1" });
  await app.go("/photos/1");
  await app.go("/photos/2?shell=other");
  expect([shell.dataset.text, app.shown()]).toEqual(["ann shell s", "ann feed f + [ann photo 2]"]);
  expect([app.router.location.value.pathname, document.title]).toEqual([
    "/photos/2",
    "ann photo 2",
  ]);
  await app.go(-2);
  expect([app.node("feed"), app.node("shell")]).toEqual([feed, shell]);
  expect([feed.isConnected, app.loads]).toEqual([true, ["photo", "photo"]]);
});

test("hooks are those of the component's own page, and outside both, of either", async () => {
  const { parts, node, routes } = await openPhoto("/");
  const sees = ({ feed, photo, modal }) => [!!feed, !!photo, !!modal];
  expect([parts.feed, parts.photo, parts.shell].map(sees)).toEqual([
    [true, false, false],
    [false, true, true],
    [true, true, false],
  ]);
  const isActive = (name) => node(name).dataset.active;
  expect(["feed", "photo", "shell"].map(isActive)).toEqual(["false", "true", "true"]);
  expect(await routes.feed.setQueryParams({ feed: "x" })).toBe(false);
});

test("a Link is active for the modal and for the page beneath", async () => {
  const app = await socialApp("/about");
  const { about, photo, feed } = app.routes;
  const { root } = mount([
    <about.Link key="a" />,
    <photo.Link key="p" id="1" />,
    <feed.Link key="f" />,
  ]);
  const active = () => [...root.querySelectorAll("[aria-current]")].map((a) => a.pathname);
  await app.go("/photos/1");
  expect(active()).toEqual(["/about", "/photos/1"]);
  await app.go("/");
  expect(active()).toEqual(["/"]);
});

describe("close()", () => {
  test("returns to the entry that opened it, once, and Forward opens it again", async () => {
    const app = await socialApp("/outside");
    for (const to of ["/about", "/photos/1", "/photos/2", "/photos/2?photo=x"]) await app.go(to);
    const { close } = app.parts.photo.modal;
    expect(await Promise.all([close(), close()])).toEqual([true, true]);
    expect([await close(), app.address(), app.shown()]).toEqual([false, "/about", "ann about"]);
    await app.go(2);
    expect(app.shown()).toBe("ann about + [ann photo 2]");
    await app.parts.photo.modal.close();
    await app.go(-1);
    expect(app.address()).toBe("/outside");
  });

  test.each([
    ["by the modal", [["/photos/1", replace], "/photos/2"]],
    ["since", ["/photos/1", -1, ["/outside", replace], 1]],
  ])("replaces its entry if that one was replaced %s", async (_, steps) => {
    const app = await socialApp("/about");
    for (const step of steps) await app.go(...[step].flat());
    await app.parts.photo.modal.close();
    expect([app.address(), app.shown()]).toEqual(["/about", "ann about"]);
    expect(await app.router.navigate(1)).toBe(false);
  });

  test("cancels a modal that has only its pending view", async () => {
    const options = { photo: { renderPending: () => <p data-name="wait" data-text="wait" /> } };
    const app = await socialApp("/about", { options, pendingDelay: 0 });
    const about = app.node("about");
    app.give.photo = () => deferred().promise;
    const { isShown } = await app.go("/photos/1");
    await expect.poll(app.shown).toBe("ann about + [wait]");
    app.root.querySelector("dialog").dispatchEvent(new Event("cancel", { cancelable: true }));
    await flush();
    expect([await isShown, app.shown(), about.isConnected]).toEqual([false, "ann about", true]);
  });
});

test.each([
  ["an error", new Error("down"), "down"],
  ["the not-found view of a layout above", notFound(), "gone"],
])("%s shows inside it", async (_, thrown, text) => {
  const options = { shell: { renderNotFound: () => <p data-name="gone" data-text="gone" /> } };
  const app = await socialApp("/about", { options });
  app.give.photo = thrower(thrown);
  await app.go("/photos/1");
  expect(app.shown()).toBe(`ann about + [${text}]`);
});

test.each([
  ["fails", new Error("down")],
  ["redirects", redirect("/outside")],
])("Back gives an ordinary page if the page beneath now %s", async (_, thrown) => {
  const app = await openPhoto();
  await app.go("/outside");
  app.give.about = thrower(thrown);
  await app.go(-1);
  expect([app.address(), app.shown()]).toEqual(["/photos/1", "ann photo 1"]);
});

test("its error view's retry loads nothing of the page beneath", async () => {
  const app = await openPhoto();
  app.give.photo = thrower(new Error("down"));
  await app.go("/photos/2");
  app.give.photo = undefined;
  await app.retry();
  expect([app.shown(), app.loads]).toEqual([
    "ann about + [ann photo 2]",
    ["photo", "photo", "photo"],
  ]);
});

test("Back signs out if the page beneath now throws signedOut", async () => {
  const app = await socialApp("/");
  for (const to of ["/about", "/photos/1", "/people/1"]) await app.go(to);
  app.user = "nobody";
  app.give.about = thrower(redirect("/people/2", { signedOut: true }));
  await app.go(-1);
  expect([app.node("shell").dataset.text, app.hidden()]).toEqual(["nobody shell", []]);
});

describe("a stored entry", () => {
  const stored = { path: "/photos/1", url: "/about", key: "k", distance: 1 };
  async function returnTo(modal) {
    const history = createMemoryHistory("/");
    history.write("/photos/1", undefined, false, { modal });
    history.write("/people/1", undefined, false);
    const app = await socialApp("/", { history });
    await app.go(-1);
    return app.shown();
  }

  test("opens", async () => expect(await returnTo(stored)).toBe("ann about + [ann photo 1]"));

  test.each([
    undefined,
    "text",
    { ...stored, url: "//other.example/about" },
    { ...stored, url: "/gone" },
    { ...stored, url: "/outside" },
    { ...stored, url: 5 },
    { ...stored, path: "/photos/2" },
    { ...stored, distance: -1 },
  ])("gives an ordinary page for %j", async (modal) => {
    expect(await returnTo(modal)).toBe("ann photo 1");
  });
});

describe("a blocker", () => {
  test("beneath is not asked until its own page would go, and the dialog hides for it", async () => {
    const app = await socialApp("/about");
    app.dirty.value = ["about"];
    await app.go("/photos/1");
    const dialog = app.root.querySelector("dialog");
    await app.go("/outside");
    expect([app.parts.about.held.to.pathname, dialog.open]).toEqual(["/outside", false]);
    app.parts.about.held.cancel();
    await flush();
    expect(dialog.open).toBe(true);
    await app.go(-1);
    expect(app.shown()).toBe("ann about");
  });

  test("beneath is asked if the modal's guard redirects elsewhere", async () => {
    const app = await socialApp("/about");
    app.dirty.value = ["about"];
    app.guards.photo = thrower(redirect("/outside"));
    await app.go("/photos/1");
    expect([app.shown(), app.parts.about.held.to.pathname]).toEqual(["ann about", "/outside"]);
  });

  test("beneath does not lose its page unasked if a layout's guard fails for the modal", async () => {
    const app = await socialApp("/about");
    const about = app.node("about");
    app.dirty.value = ["about"];
    app.guards.shell = () => Promise.reject(new Error("offline"));
    await app.go("/photos/1");
    expect(about.isConnected).toBe(true);
  });

  test("in the modal is asked as it closes, or becomes a page", async () => {
    const app = await openPhoto();
    app.dirty.value = ["photo"];
    const { isClosed } = await app.close();
    app.parts.photo.held.cancel();
    expect([await isClosed, app.address()]).toEqual([false, "/photos/1"]);
    await app.go("/photos/1", { modal: false });
    expect(app.shown()).toBe("ann about + [ann photo 1]");
    app.parts.photo.held.cancel();
    await app.close();
    app.parts.photo.held.proceed();
    await flush();
    expect([app.address(), app.shown()]).toEqual(["/about", "ann about"]);
  });
});

describe("new data reaches both pages, and closes nothing, after", () => {
  const cache = createCache();
  test.each([
    ["refresh()", () => refresh()],
    ["reload()", (app) => app.router.reload()],
    ["an action", (app) => app.parts.photo.save.submit()],
    ["clear()", () => cache.clear()],
    [
      "updateData",
      ({ routes, shell }) => {
        for (const level of [shell, routes.about, routes.photo]) {
          updateData(level, (data) => data.replace("ann", "bob"));
        }
      },
    ],
  ])("%s", async (_, change) => {
    const options = { shell: { cache }, about: { cache }, photo: { cache } };
    const app = await openPhoto("/about", { options });
    const nodes = [app.node("about"), app.node("photo")];
    app.user = "bob";
    app.loads.length = 0;
    await change(app);
    await flush();
    expect([app.node("shell").dataset.text, app.shown()]).toEqual([
      "bob shell",
      "bob about + [bob photo 1]",
    ]);
    expect(nodes.map((node) => node.isConnected)).toEqual([true, true]);
    expect(app.loads).toEqual([...new Set(app.loads)]);
  });
});

test.each([
  ["reload()", (app) => app.router.reload(), []],
  ["Back from elsewhere", (app) => app.router.navigate(-1), ["/outside"]],
])("after %s, the loaders of both pages run side by side, each once", async (_, load, steps) => {
  const app = await openPhoto();
  for (const to of steps) await app.go(to);
  const answer = deferred();
  for (const name of ["shell", "about", "photo"]) app.give[name] = () => answer.promise;
  app.loads.length = 0;
  load(app);
  await flush();
  expect(app.loads).toEqual(["shell", "about", "photo"]);
  answer.resolve("new");
  await flush();
  expect([app.shown(), app.loads.length]).toEqual(["new + [new]", 3]);
});

test.each(["about", "photo"])("reload() follows a redirect from the loader of %s", async (name) => {
  const app = await openPhoto();
  app.give[name] = () => Promise.reject(redirect("/outside"));
  await app.router.reload();
  expect(app.shown()).toBe("ann outside");
});

test("an action that redirects to the page beneath has it load again", async () => {
  const app = await openPhoto();
  const about = app.node("about");
  app.user = "bob";
  await app.parts.photo.save.submit(thrower(redirect("/about")));
  expect([app.shown(), about.isConnected]).toEqual(["bob about", true]);
});

test("an action that redirects to a modal has a failed page beneath load again", async () => {
  const app = await socialApp("/");
  app.give.about = thrower(new Error("not for ann"));
  for (const to of ["/about", "/compose"]) await app.go(to);
  app.user = "bob";
  app.give.about = undefined;
  await app.parts.compose.save.submit(thrower(redirect("/photos/1")));
  expect([app.node("shell").dataset.text, app.shown()]).toEqual([
    "bob shell",
    "bob about + [bob photo 1]",
  ]);
});

test("a sign-out that leads to a modal level leaves nothing beneath", async () => {
  const app = await socialApp("/about");
  app.user = "nobody";
  await app.parts.about.save.submit(thrower(redirect("/compose", { signedOut: true })));
  await flush();
  expect(app.shown()).toBe("nobody compose");
});

test.runIf(isFullBuild)("keepAlive on or inside a modal level is an error", () => {
  const [modal, keepAlive] = [createModal(), createKeepAlive()];
  const parent = createLayout({ routePattern: "/a", modal, renderComponent() {} });
  expect(() => page("/a", { modal, keepAlive })).toThrow(/"\/a" has keepAlive/);
  expect(() => page("/b", { parent, keepAlive })).toThrow(/"\/a\/b" has keepAlive/);
});
