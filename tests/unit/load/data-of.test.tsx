import {
  createCache,
  navigate,
  notFound,
  redirect,
  refresh,
  updateData,
  useBlocker,
} from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { captureErrors, open, page, thrower } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";
import { stubLoader } from "../../support/blog-app.tsx";
import { layout, view } from "../../support/logged-app.tsx";

const lasting = () => createCache({ staleTime: Infinity });
const renderComponent = ({ loaderData, children }) => [loaderData, children && [" > ", children]];

/**
 * `root` is around `team`, which is around `/[id]` and `/plain`. The item's loader asks for the data
 * of `root`, and its page shows as "root1 > team1 > item1 of root1".
 */
async function teamApp(href = "/a", options = {}) {
  const stubs = {};
  const optionsOf = (name) => {
    stubs[name] = stubLoader(name);
    return { loader: stubs[name].loader, renderComponent, ...options[name] };
  };
  const searchParamsValidator = z.object({ lang: z.string().optional() });
  const root = layout("/", { searchParamsValidator, ...optionsOf("root") });
  const team = layout("/", { parent: root, ...optionsOf("team") });
  const item = page("/[id]", { parent: team, ...optionsOf("item") });
  const plain = page("/plain", { parent: team, ...optionsOf("plain") });
  const ask = (name, parent) => {
    stubs[name].give = async (_, { dataOf }) =>
      `${name}${stubs[name].calls.length} of ${await dataOf(parent)}`;
  };
  ask("item", root);
  const app = open({ item, plain, out: page("/out") }, href, { view });
  await app.router.load();
  const counts = () => ["root", "team", "item"].map((name) => stubs[name].calls.length);
  return { ...app, root, team, item, plain, stubs, ask, counts };
}

describe("it gives the data that a layout has in the same load, with no second request", () => {
  test.each([
    ["new", () => {}, "root2 > team2 > item1 of root2", "/out"],
    ["kept", () => {}, "root1 > team1 > item1 of root1"],
    ["cached", () => {}, "root1 > team2 > item1 of root1", "/out", lasting()],
    ["preloaded", ({ plain }) => plain.preload(), "root2 > team2 > item1 of root2", "/out"],
    ["new for another query", () => {}, "root2 > team2 > item1 of root2", "/plain?lang=de"],
  ])("when that is %s", async (name, prepare, shown, from = "/plain", cache = undefined) => {
    const app = await teamApp(name.includes("query") ? from : "/plain", { root: { cache } });
    await navigate(from);
    await prepare(app);
    await navigate("/a");
    expect(app.text()).toBe(shown);
  });

  test("as a promise, however often it is asked, also for a layout with no loader", async () => {
    const data = {};
    const loader = vi.fn(() => data);
    const root = layout("/", { loader });
    const bare = layout("/", { parent: () => root });
    let asked;
    const home = page("/", {
      parent: bare,
      loader(_, { dataOf }) {
        asked = [dataOf(root), dataOf(root), dataOf(bare)];
      },
    });
    open({ home });
    for (const promise of asked) expect(promise).toBeInstanceOf(Promise);
    const [first, second, none] = await Promise.all(asked);
    expect([first === data, second === data, none]).toEqual([true, true, undefined]);
    expect(loader).toHaveBeenCalledOnce();
  });

  test("also when it is asked after the page is shown", async () => {
    const app = await teamApp("/out");
    let dataOf;
    app.stubs.plain.give = (_, args) => {
      ({ dataOf } = args);
    };
    await navigate("/plain");
    expect([await dataOf(app.root), app.counts()]).toEqual(["root1", [1, 1, 0]]);
  });
});

test("loaders still start together, and only those that ask wait", async () => {
  const app = await teamApp("/out");
  app.stubs.root.hold();
  navigate("/a");
  expect(app.counts()).toEqual([1, 1, 1]);
  await app.stubs.root.answer("ann");
  expect(app.text()).toBe("ann > team1 > item1 of ann");
});

test("it is not enumerable, so the args compare and spread as before", async () => {
  const guard = vi.fn();
  const loader = vi.fn();
  await teamApp("/plain", { plain: { guard, loader } });
  for (const [, args] of [guard.mock.lastCall, loader.mock.lastCall]) {
    expect(args.dataOf).toBeTypeOf("function");
    expect(Object.keys(args).sort()).toEqual(["context", "location", "preload", "signal"]);
  }
});

describe("in a guard", () => {
  async function guardedApp(options) {
    const seen = [];
    const guard = async (_, { dataOf }) => {
      seen.push(await dataOf(app.root));
      if (seen.at(-1) === "guest") throw notFound();
    };
    const app = await teamApp("/out", { ...options, team: { guard } });
    return { ...app, seen };
  }

  test.each([
    ["admin", "admin > team1 > item1 of admin", [1, 1, 1]],
    ["guest", "guest > not found", [1, 0, 0]],
  ])("it starts that layout's loader early, and no other: %s", async (user, shown, counts) => {
    const app = await guardedApp();
    app.stubs.root.hold();
    navigate("/a");
    await flush();
    expect(app.counts()).toEqual([1, 0, 0]);
    await app.stubs.root.answer(user);
    expect([app.text(), app.counts()]).toEqual([shown, counts]);
  });

  test("it starts the layouts that the layout asks for in turn", async () => {
    const guard = async (_, { dataOf }) => void (await dataOf(app.team));
    const app = await teamApp("/out", { item: { guard } });
    app.ask("team", app.root);
    await navigate("/a");
    expect([app.text(), app.counts()]).toEqual([
      "root1 > team1 of root1 > item1 of root1",
      [1, 1, 1],
    ]);
  });

  test("the early loader is aborted if the navigation is overtaken", async () => {
    const app = await guardedApp();
    app.stubs.root.hold();
    navigate("/a");
    await navigate("/out?again");
    expect(app.stubs.root.calls[0].signal.aborted).toBe(true);
  });

  test("it starts nothing once the navigation is overtaken", async () => {
    const gate = deferred();
    const guard = (_, { dataOf }) => gate.promise.then(() => dataOf(app.root)).then(() => {});
    const app = await teamApp("/out", { team: { guard } });
    navigate("/a");
    await navigate("/out?again");
    gate.resolve();
    await flush();
    expect(app.counts()).toEqual([0, 0, 0]);
  });

  test("it makes no request after a preload", async () => {
    const app = await guardedApp();
    await app.item.preload({ id: "a" });
    await navigate("/a");
    expect([app.seen, app.counts()]).toEqual([
      ["root1", "root1"],
      [1, 1, 1],
    ]);
  });

  test("it may give cached data that is stale, and the guard does not run for the new", async () => {
    const app = await guardedApp({ root: { cache: createCache() } });
    for (const href of ["/plain", "/out"]) await navigate(href);
    app.stubs.root.hold();
    await navigate("/plain");
    await app.stubs.root.answer("guest");
    updateData(app.root, (user) => `${user}!`);
    await flush();
    expect([app.seen, app.text()]).toEqual([["root1", "root1"], "guest! > team2 > plain2"]);
  });

  test("it gives the next user's data after a reload", async () => {
    const app = await guardedApp({ root: { cache: lasting() } });
    await navigate("/a");
    app.stubs.root.give = () => "guest";
    await app.router.reload();
    expect([app.text(), app.counts()]).toEqual(["guest > not found", [2, 1, 1]]);
  });
});

describe.each(["guard", "loader"])("asked by a %s", (role) => {
  function askingApp(loader, ask = (promise) => promise) {
    const root = layout("/", { loader, renderError: ({ error }) => `root: ${error.message}` });
    const inner = page("/inner", {
      parent: root,
      [role]: async (_, { dataOf }) => void (await ask(dataOf(root))),
      renderError: () => "inner failed",
    });
    return open({ inner, out: page("/out") }, "/inner");
  }

  describe.each([
    ["throws", thrower],
    ["rejects with", (thrown) => () => Promise.reject(thrown)],
  ])("when the layout's loader %s", (_, failing) => {
    test.each([
      ["an error", new Error("down"), "root: down", 500],
      ["notFound()", notFound(), "not found", 404],
      ["a redirect", redirect("/out"), "/out", 302],
    ])("%s, that is the layout's own outcome", async (_, thrown, shown, status) => {
      const loader = vi.fn(failing(thrown));
      const { router, text } = askingApp(loader);
      expect(await router.load()).toMatchObject({ status });
      expect([text(), loader.mock.calls.length]).toEqual([shown, 1]);
    });

    test.each([
      ["catches it", (promise) => promise.catch(() => {})],
      ["throws another", (promise) => promise.catch(thrower(new Error("other")))],
      ["does not wait for it", () => {}],
    ])("an error, it is the layout's though the asker %s", async (_, ask) => {
      const { router, text } = askingApp(failing(new Error("down")), ask);
      await router.load();
      expect(text()).toBe("root: down");
    });
  });

  test.each(["itself", "a level below", "a layout elsewhere", "a route"])(
    "%s is an error that names both patterns",
    async (which) => {
      const loader = () => "data";
      const outer = layout("/outer", {
        loader,
        [role]: async (_, { dataOf }) => void (await dataOf(others[which])),
      });
      const inner = layout("/inner", { parent: outer, loader });
      const elsewhere = layout("/elsewhere", { loader });
      const routes = {
        leaf: page("/leaf", { parent: inner, loader }),
        other: page("/other", { parent: elsewhere }),
      };
      const others = {
        itself: outer,
        "a level below": inner,
        "a layout elsewhere": elsewhere,
        "a route": routes.leaf,
      };
      const app = open(routes, "/elsewhere/other", { view });
      await navigate("/outer/inner/leaf");
      expect(app.text()).toContain('"/outer"');
      expect(app.text()).toContain(`"${others[which].pattern}"`);
    },
  );
});

describe("a result that asked is reused only with the very data that it was given", () => {
  test("when it is kept", async () => {
    const cache = lasting();
    const app = await teamApp("/a", { root: { cache } });
    await navigate("#x");
    expect(app.counts()).toEqual([1, 1, 1]);
    await cache.clear();
    expect(app.text()).toBe("root2 > team1 > item2 of root2");
  });

  test.each([
    ["is cached too", lasting(), "root1 > team2 > item1 of root1"],
    ["has loaded again", undefined, "root2 > team2 > item2 of root2"],
  ])("when it is cached, and the layout %s", async (_, cache, shown) => {
    const app = await teamApp("/a", { root: { cache }, item: { cache: lasting() } });
    const shownStates = [];
    await navigate("/out");
    const stop = app.router.matches.subscribe((all) => shownStates.push(all.at(-1).loaderData));
    await navigate("/a");
    stop();
    expect([app.text(), shownStates.length]).toEqual([shown, 2]);
  });

  test("when it is preloaded", async () => {
    const app = await teamApp("/plain");
    await app.item.preload({ id: "a" });
    await refresh(app.root);
    await navigate("/a");
    expect(app.text()).toBe("root2 > team1 > item2 of root2");
  });

  test("when it is a preload that asks only after the data has changed", async () => {
    const app = await teamApp("/plain");
    const gate = deferred();
    app.stubs.item.give = (_, { dataOf }) => gate.promise.then(() => dataOf(app.root));
    app.item.preload({ id: "a" });
    await refresh(app.root);
    gate.resolve();
    await navigate("/a");
    await flush();
    expect(app.text()).toBe("root2 > team1 > root2");
  });

  test("when its loaderDeps leave out a key that the layout loads by", async () => {
    const app = await teamApp("/a", { item: { loaderDeps: [] } });
    await navigate("?lang=de");
    expect(app.text()).toBe("root2 > team2 > item2 of root2");
  });
});

describe.each([
  ["a refresh", ({ root }) => refresh(root), "root2"],
  ["updateData", ({ root }) => updateData(root, () => "edited"), "edited"],
])("when %s changes that data", (_, change, data) => {
  test("the shown loaders that asked are refreshed, and no guard runs", async () => {
    const guard = vi.fn();
    const app = await teamApp("/a", { item: { guard } });
    await change(app);
    await flush();
    expect([app.text(), guard.mock.calls.length]).toEqual([
      `${data} > team1 > item2 of ${data}`,
      1,
    ]);
  });

  test("so are those that asked them", async () => {
    const app = await teamApp("/out");
    app.ask("team", app.root);
    app.ask("item", app.team);
    await navigate("/a");
    await change(app);
    await flush();
    await flush();
    expect(app.text()).toBe(`${data} > team2 of ${data} > item2 of team2 of ${data}`);
  });

  test("their other results are dropped, and those that did not ask stay", async () => {
    const cache = lasting();
    const app = await teamApp("/a", { item: { cache }, plain: { cache } });
    for (const href of ["/plain", "/b"]) await navigate(href);
    await change(app);
    await flush();
    await navigate("/a");
    expect(app.text()).toBe(`${data} > team1 > item4 of ${data}`);
    await navigate("/plain");
    expect(app.text()).toBe(`${data} > team1 > plain1`);
  });

  test.each([
    ["a pending navigation", "/plain", async () => expect(await navigate("/a")).toBe(true)],
    ["a running refresh of the asker", undefined, (app) => void refresh(app.item)],
  ])("%s that was given the old data ends with the new", async (_, href, start) => {
    const app = await teamApp(href);
    const gate = deferred();
    app.stubs.item.give = (_, { dataOf }) => dataOf(app.root).finally(() => gate.promise);
    const started = start(app);
    await flush();
    change(app);
    await flush();
    gate.resolve();
    await (started ?? flush());
    await flush();
    expect(app.text()).toBe(`${data} > team1 > ${data}`);
  });
});

test("a cache's own refresh of a layout refreshes the loaders that asked", async () => {
  const app = await teamApp("/a", { root: { cache: createCache() } });
  await navigate("/out");
  app.stubs.root.hold();
  await navigate("/a");
  expect(app.text()).toBe("root1 > team2 > item2 of root1");
  await app.stubs.root.answer("new");
  expect(app.text()).toBe("new > team2 > item3 of new");
});

test("refresh() resolves once the loaders that asked show their new data too", async () => {
  const app = await teamApp();
  expect([await refresh(app.root), app.text()]).toEqual([true, "root2 > team1 > item2 of root2"]);
});

test("a refresh of both calls each loader once, and the child gets the new data", async () => {
  const app = await teamApp();
  app.stubs.root.give = () => flush().then(() => "new");
  await refresh();
  await flush();
  expect([app.text(), app.counts()]).toEqual(["new > team2 > item2 of new", [2, 2, 2]]);
});

test("a refresh of the child alone gives it the data that is shown", async () => {
  const app = await teamApp();
  await refresh(app.item);
  expect(app.text()).toBe("root1 > team1 > item2 of root1");
});

test("a layout whose refresh fails is logged once, and both keep their data", async () => {
  const errors = captureErrors();
  const app = await teamApp();
  app.stubs.root.give = () => Promise.reject(new Error("down"));
  expect(await refresh(app.root, app.item)).toBe(false);
  expect([app.text(), errors()]).toEqual([
    expect.stringMatching(/^root1 > team1 > item\d of root1$/),
    ["Error: down"],
  ]);
});

test("an update that gives the same data back refreshes nothing", async () => {
  const app = await teamApp();
  updateData(app.root, (data) => data);
  await flush();
  expect(app.counts()).toEqual([1, 1, 1]);
});

describe("an asker whose refresh has failed", () => {
  async function failingApp() {
    captureErrors();
    const app = await teamApp("/out");
    app.ask("team", app.root);
    await navigate("/a");
    for (const name of ["team", "item"]) app.stubs[name].hold();
    updateData(app.root, () => "edited");
    for (const name of ["team", "item"]) await app.stubs[name].fail(new Error("down"));
    return app;
  }

  test("is not called again because another one fails", async () => {
    const app = await failingApp();
    refresh(app.team);
    await app.stubs.team.fail(new Error("down"));
    expect(app.counts()).toEqual([1, 3, 2]);
  });

  test("is called again when the layout's data changes once more", async () => {
    const app = await failingApp();
    for (const name of ["team", "item"]) app.ask(name, app.root);
    updateData(app.root, () => "again");
    await flush();
    expect(app.text()).toBe("again > team3 of again > item3 of again");
  });
});

test("an asker that a navigation is loading again is not refreshed beside it", async () => {
  const cache = lasting();
  const app = await teamApp("/a", { root: { cache } });
  const gate = deferred();
  app.stubs.root.hold();
  app.stubs.item.give = (_, { dataOf }) => gate.promise.then(() => dataOf(app.root));
  const cleared = cache.clear();
  updateData(app.root, () => "edited");
  await app.stubs.root.answer("new");
  gate.resolve();
  await cleared;
  expect([app.text(), app.counts()]).toEqual(["new > team1 > new", [3, 1, 2]]);
});

test("an asker that fails after its layout's cache is cleared stays while a blocker blocks", async () => {
  const errors = captureErrors();
  const cache = lasting();
  const Blocker = () => useBlocker(true);
  const renderComponent = ({ loaderData }) => [<Blocker key="blocker" />, loaderData];
  const app = await teamApp("/a", { root: { cache }, item: { renderComponent } });
  app.stubs.item.give = () => Promise.reject(new Error("down"));
  await cache.clear();
  expect([app.text(), errors()]).toEqual(["root2 > team1 > item1 of root1", ["Error: down"]]);
});
