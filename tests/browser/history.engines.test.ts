import { describe, expect, test } from "vitest";
import { pause, useFixture } from "../support/fixture.ts";

const open = useFixture();

test.each(["createBrowserHistory", "createHashHistory", "createMemoryHistory"])(
  "%s keeps the history interface's promises",
  async (name) => {
    const tab = await open("/");
    const log = await tab.run(async (name) => {
      getRouter().dispose();
      const history = window[name]();
      const heard = [];
      const stop = history.listen((delta) => heard.push(delta));
      const go = (delta) => new Promise((resolve) => history.go(delta, resolve));
      const keys = [];
      const at = () => {
        const { url, state, key } = history.read();
        if (!keys.includes(key)) keys.push(key);
        return `${url} ${JSON.stringify(state)} #${keys.indexOf(key)}`;
      };

      const log = { first: at() };
      history.write("/a?x=%20#y", { n: 1 }, false);
      log.pushed = at();
      history.write("/b", 2, true);
      log.replaced = at();
      history.write("/c", undefined, false);
      log.back = [await go(-2), at()];
      log.twice = [await Promise.all([go(1), go(1)]), at()];
      log.beyond = [await go(1), at()];
      await go(-2);
      history.write("/d", undefined, false);
      log.truncated = [await go(1), at()];
      log.resolved = ["c", "?q", "#h", "/x", "//x.example", "javascript:0"].map(
        (to) => history.resolve(to, "/a/b?old") ?? "outside",
      );
      stop();
      return { ...log, heard };
    }, name);

    expect(log).toEqual({
      first: "/ undefined #0",
      pushed: '/a?x=%20#y {"n":1} #1',
      replaced: "/b 2 #1",
      back: [-2, "/ undefined #0"],
      twice: [[1, 1], "/c undefined #2"],
      beyond: [0, "/c undefined #2"],
      truncated: [0, "/d undefined #3"],
      resolved: ["/a/c", "/a/b?q", "/a/b?old#h", "/x", "outside", "outside"],
      heard: [],
    });
  },
);

describe.each([
  ["the default router", ""],
  ["a base", "/app"],
  ["hash history", "/hash#"],
])("with %s", (_, prefix) => {
  test("deep links, Links, Back, Forward and reload work", async () => {
    const tab = await open(`${prefix}/b`);
    await tab.shows({ heading: "b" });
    await tab.click("#to-a");
    await tab.shows({ heading: "a", address: `${prefix}/a` });
    await tab.run(() => routes.slow.routeTo({ historyState: { n: 1 } }));
    await tab.reload();
    await tab.shows({ heading: "slow" });
    expect(await tab.run(() => getRouter().location.value.state)).toEqual({ n: 1 });
    await tab.go(-2);
    await tab.shows({ heading: "b", address: `${prefix}/b` });
    expect([await tab.navigate(1), await tab.navigate(5)]).toEqual([true, false]);
    await tab.shows({ heading: "a", address: `${prefix}/a` });
  });

  test("an in-page anchor scrolls, runs no loader, and can be left by Back", async () => {
    const tab = await open(`${prefix}/slow`);
    await tab.shows({ heading: "slow" });
    await tab.scroll(300);
    await tab.click("#in-page");
    await tab.shows({ heading: "slow", address: `${prefix}/slow#123`, top: "123" });
    expect(await tab.run(() => [calls.loader, getRouter().location.value.hash])).toEqual([
      1,
      "#123",
    ]);
    await tab.go(-1);
    await tab.shows({ address: `${prefix}/slow`, y: 300 });
  });
});

test("Back twice quickly, through a slow page, leaves page and address agreeing", async () => {
  const tab = await open("/a");
  await tab.navigate("/slow");
  await tab.navigate("/b");
  await tab.run(() => {
    addEventListener("popstate", () => history.back(), { once: true });
    history.back();
  });
  await pause(200);
  await tab.shows({ heading: "a", address: "/a" });
});

test("a navigation straight after navigate(-1) comes after it, and wins", async () => {
  const tab = await open("/");
  await tab.navigate("/a");
  expect(await tab.run(() => Promise.all([navigate(-1), navigate("/b")]))).toEqual([true, true]);
  await tab.shows({ heading: "b", address: "/b" });
  await tab.go(-1);
  await tab.shows({ heading: "Home", address: "/" });
});

test("a hand-edited hash is followed", async () => {
  const tab = await open("/hash");
  await tab.shows({ heading: "Home" });
  expect(await tab.run(() => [routes.a.href(), routes.a.parse("#/a") && "fits"])).toEqual([
    "#/a",
    "fits",
  ]);
  for (const [hash, heading] of [
    ["/a", "a"],
    ["/%", "Not found"],
    ["//b/", "b"],
  ]) {
    await tab.run((hash) => location.assign(`#${hash}`), hash);
    await tab.shows({ heading });
  }
  await tab.navigate("#/a");
  await tab.navigate("#café");
  await tab.shows({ address: "/hash#/a#caf%C3%A9", top: "café" });
});

test("an address outside the base is not found", async () => {
  const tab = await open("/application");
  await tab.shows({ heading: "Not found", address: "/application" });
  await tab.click("#to-a");
  await tab.shows({ heading: "a", address: "/app/a" });
});

test.each([
  [null],
  ["text"],
  [{ other: 1 }],
  [{ signpost: 2, state: "future" }],
  [{ signpost: 1, index: "x", state: "broken" }],
])("an entry that another script wrote with %j has no state, and keeps its own", async (state) => {
  const tab = await open("/");
  await tab.run(([state]) => history.pushState(state, "", "/a"), [state]);
  await tab.navigate("/b");
  await tab.go(-1);
  await tab.shows({ heading: "a", address: "/a" });
  expect(await tab.run(() => getRouter().location.value.state === undefined)).toBe(true);
  if (state) expect(await tab.run(() => history.state)).toEqual(state);
  await tab.go(-1);
  await tab.shows({ heading: "Home", address: "/" });
});

test("entries and positions in format 1 are read", async () => {
  const tab = await open("/outside.txt");
  await tab.run(() => {
    history.replaceState({ signpost: 1, index: 4, key: "k3y", state: { n: 1 } }, "", "/slow");
    sessionStorage.setItem("preact-signpost:scroll:1", '[["k3y",[0,640]]]');
  });
  await tab.reload();
  await tab.shows({ heading: "slow", y: 640 });
  expect(await tab.run(() => getRouter().location.value.state)).toEqual({ n: 1 });
  await tab.navigate("/a", { historyState: 2 });
  expect(await tab.run(() => history.state)).toEqual({
    signpost: 1,
    index: 5,
    key: expect.any(String),
    state: 2,
  });
});

test("state that cannot be cloned is refused", async () => {
  const tab = await open("/");
  expect(await tab.run(() => routes.a.routeTo({ historyState: document.body }))).toBe(false);
  await tab.shows({ heading: "Home", address: "/" });
});

test.each([
  ["replace", true],
  ["push", false],
])(
  "after 500 query writes in 2 s that %s, the address is the last and Back works",
  async (_, replace) => {
    const tab = await open("/a");
    await tab.navigate("/search");
    const missed = await tab.run(async (replace) => {
      let missed = 0;
      for (let n = 1; n <= 500; n++) {
        await routes.search.setQueryParams({ n }, { replace });
        if (document.querySelector("h1").textContent !== `Search ${n}`) missed++;
        if (n % 5 === 0) await new Promise((resolve) => setTimeout(resolve, 20));
      }
      return missed;
    }, replace);
    expect(missed).toBe(0);
    await tab.shows({ address: "/search?n=500" });
    await tab.go(-1);
    await tab.shows(
      replace
        ? { heading: "a", address: "/a" }
        : { heading: expect.stringMatching(/^Search (?!500)/) },
    );
  },
);

test("a link straight after a flood of writes keeps the last of them behind it", async () => {
  const tab = await open("/search");
  const address = await tab.run(() => {
    for (let n = 1; n <= 300; n++) routes.search.setQueryParams({ n });
    return routes.a.routeTo().then(() => location.pathname);
  });
  expect(address).toBe("/a");
  await tab.go(-1);
  await tab.shows({ heading: "Search 300", address: "/search?n=300" });
});

test.each(["throws", "ignores"])(
  "when history %s past its limit, the page follows and the address catches up",
  async (manner) => {
    const tab = await open("/search");
    await tab.run(async (manner) => {
      for (const method of ["pushState", "replaceState"]) {
        history[method] = () => {
          if (manner === "throws") {
            throw new DOMException("Attempt to use history too often", "SecurityError");
          }
        };
      }
      await routes.search.setQueryParams({ n: 1 });
      await routes.a.routeTo();
    }, manner);
    await tab.shows({ heading: "a", address: "/search" });
    await tab.run(() => delete history.pushState && delete history.replaceState);
    await tab.shows({ heading: "a", address: "/a" });
    await tab.go(-1);
    await tab.shows({ heading: "Search 1", address: "/search?n=1" });
  },
);
