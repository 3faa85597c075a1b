import { describe, expect, test } from "vitest";
import { pause, useFixture } from "../support/fixture.ts";

const open = useFixture();

describe.each([
  ["browser history", ""],
  ["hash history", "/hash#"],
])("with %s, after another script has replaced the address", (_, prefix) => {
  const strip = (tab) =>
    tab.run((href) => history.replaceState({ theirs: 1 }, "", href), `${prefix}/search?own=1`);

  test.each([
    ["a query write", (tab) => tab.run(() => routes.search.setQueryParams({ n: 1 })), "&n=1"],
    ["routeTo", (tab) => tab.run(() => routes.search.routeTo({}, { keepQueryParams: true })), ""],
    ["navigate", (tab) => tab.navigate("/search?n=1", { keepQueryParams: true }), "&n=1"],
    ["a Link", (tab) => tab.click("#keeping"), ""],
  ])("%s builds on what it left", async (_, write, added) => {
    const tab = await open(`${prefix}/search?code=C#token=T`);
    await strip(tab);
    await write(tab);
    await pause(100);
    await tab.shows({ address: `${prefix}/search?own=1${added}` });
  });

  test("a write to its entry keeps its state", async () => {
    const tab = await open(`${prefix}/search`);
    await strip(tab);
    await tab.run(() => routes.search.setQueryParams({ n: 1 }));
    expect(await tab.run(() => history.state)).toMatchObject({ theirs: 1, signpost: 1 });
  });

  test("so does a write that was still loading", async () => {
    const tab = await open(`${prefix}/search?code=C#token=T`);
    await tab.run((href) => {
      routes.search.setQueryParams({ n: 1, q: "first" });
      const done = routes.search.setQueryParams({ q: "lake" });
      history.replaceState({}, "", href);
      return done;
    }, `${prefix}/search?own=1`);
    await tab.shows({ address: `${prefix}/search?own=1&n=1&q=lake` });
  });

  test.each([[{}], [null]])("with the state %j, the entry keeps its position", async (state) => {
    const tab = await open(`${prefix}/a?code=C`);
    await tab.run(([state, href]) => history.replaceState(state, "", href), [state, `${prefix}/a`]);
    await tab.scroll(700);
    await tab.navigate("/b");
    await tab.go(-1);
    await tab.shows({ heading: "a", y: 700 });
  });
});

describe("hash history", () => {
  test.each(["#access_token=T", "?code=C", "#", "#//a"])(
    "starts at %s and leaves it",
    async (end) => {
      const tab = await open(`/hash${end}`);
      await tab.shows({ heading: end === "#//a" ? "a" : "Home" });
      expect(await tab.run(() => location.href)).toBe(`${tab.origin}/hash${end}`);
    },
  );

  test("comes back to the first page at a hash that is no route", async () => {
    const tab = await open("/hash#access_token=T");
    await tab.navigate("/b");
    await tab.go(-1);
    await tab.shows({ heading: "Home", address: "/hash#access_token=T" });
  });
});

test.each(["/a", "/hash#/a"])(
  "at %s, a position is stored when the tab is hidden",
  async (path) => {
    const tab = await open(path);
    await tab.scroll(800);
    const [key, stored] = await tab.run(() => {
      Object.defineProperty(document, "visibilityState", { value: "hidden" });
      document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
      return [history.state.key, sessionStorage.getItem("preact-signpost:scroll:1")];
    });
    expect(JSON.parse(stored)).toEqual([[key, [0, 800]]]);
  },
);

test("positions stay apart after a visit to another site and a jump back over an entry", async () => {
  const tab = await open("/slow");
  await tab.shows({ heading: "slow" });
  await tab.click("h1");
  await tab.scroll(400);
  await tab.navigate("/slower");
  await tab.scroll(2000);
  // A held lock keeps the document out of the back/forward cache.
  await tab.run(() => void navigator.locks?.request("held", () => new Promise(() => {})));
  await tab.run(() => void setTimeout(() => location.assign("/outside.txt")));
  await tab.shows({ address: "/outside.txt" });
  await tab.run(() => void setTimeout(() => history.go(-2)));
  await pause(300);
  await tab.shows({ heading: "slow", y: 400 });
  await tab.run(() => void Object.assign(window, { loaderDelay: 150 }));
  await tab.go(1);
  await tab.shows({ heading: "slower", y: 2000 });
  await tab.go(-1);
  await tab.shows({ heading: "slow", y: 400 });
});

test("past the browser's limit on entries, a blocked Back is undone by one move", async () => {
  const tab = await open("/a");
  await tab.click("h1");
  for (let n = 0; n < 55; n++) await tab.navigate(`/b?n=${n}`);
  await tab.click("#to-form");
  await pause(300);
  await tab.run(() => {
    isDirty.value = true;
    window.moves = [];
    history.go = (delta) => moves.push(delta) && History.prototype.go.call(history, delta);
    history.back();
  });
  await tab.shows({ held: "/b", address: "/form" });
  expect(await tab.run(() => moves)).toEqual([1]);
});
