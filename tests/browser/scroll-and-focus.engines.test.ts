import { describe, expect, test } from "vitest";
import { pause, useFixture } from "../support/fixture.ts";

const open = useFixture();

describe("scroll", () => {
  test.each([
    ["a new path starts at the top", "/b", {}, { y: 0 }],
    ["or at its target", "/b#123", {}, { top: "123" }],
    ["also after a loader", "/slow#caf%C3%A9", {}, { top: "café" }],
    ["at the top if the target is missing", "/b#none", {}, { y: 0 }],
    ["a new hash alone goes to its target", "#123", {}, { top: "123" }],
    ["a query change leaves it", "?x=1", {}, { y: 500 }],
    ["scroll: true forces it", "?x=1", { scroll: true }, { y: 0 }],
    ["scroll: false suppresses it", "/b", { scroll: false }, { y: 500 }],
  ])("%s", async (_, to, options, expected) => {
    const tab = await open("/a");
    await tab.scroll(500);
    await tab.navigate(to, options);
    await tab.shows(expected);
  });

  test("the first load goes to its target; a query change does not return there, and its link does", async () => {
    const tab = await open("/b#123");
    await tab.shows({ top: "123" });
    await tab.scroll(100);
    await tab.run(() =>
      routes.b.setQueryParams({ x: 1 }).then(() => routes.b.setQueryParams({ x: undefined })),
    );
    await tab.shows({ y: 100 });
    await tab.click("#to-b-hash");
    await tab.shows({ top: "123" });
  });

  test.each([40, 400])(
    "Back, Forward and reload restore it, after a loader of %d ms",
    async (delay) => {
      const tab = await open("/slow");
      await tab.shows({ heading: "slow" });
      await tab.run((loaderDelay) => void Object.assign(window, { loaderDelay }), delay);
      await tab.scroll(1200);
      await tab.navigate("/a");
      await tab.scroll(700);
      await tab.go(-1);
      await tab.shows({ heading: "slow", y: 1200 });
      await tab.scroll(1500);
      await tab.reload();
      await tab.shows({ heading: "slow", y: 1500 });
      await tab.go(1);
      await tab.shows({ heading: "a", y: 700 });
    },
  );

  test("a page that replaces an entry on the way Back does not take its position", async () => {
    const tab = await open("/slow");
    await tab.shows({ heading: "slow" });
    await tab.scroll(400);
    await tab.navigate("/a");
    await tab.run(() => {
      addEventListener("popstate", () => navigate("/b", { replace: true }), { once: true });
      history.back();
    });
    await tab.shows({ heading: "b", y: 0 });
  });

  test("two entries for one address each have their own", async () => {
    const tab = await open("/a");
    await tab.scroll(400);
    await tab.navigate("/b");
    await tab.navigate("/a");
    await tab.shows({ y: 0 });
    await tab.go(-2);
    await tab.shows({ y: 400 });
  });

  test("it survives a visit to another document", async () => {
    const tab = await open("/slow");
    await tab.shows({ heading: "slow" });
    await tab.scroll(900);
    await tab.run(() => void navigate("/away"));
    await tab.shows({ address: "/outside.txt" });
    await tab.run(() => void setTimeout(() => history.back()));
    await tab.shows({ heading: "slow", y: 900 });
    expect(await tab.run(() => history.scrollRestoration)).toBe("manual");
  });

  test.each(["{", "null", '[["k",null]]', '{"a":1}'])(
    "stored positions that read %s are absent",
    async (stored) => {
      const tab = await open("/outside.txt");
      await tab.run((stored) => sessionStorage.setItem("preact-signpost:scroll:1", stored), stored);
      await tab.goto(`${tab.origin}/slow`);
      await tab.shows({ heading: "slow", y: 0 });
      await tab.scroll(300);
      await tab.reload();
      await tab.shows({ heading: "slow", y: 300 });
    },
  );

  test("at most 100 positions are stored", async () => {
    const tab = await open("/outside.txt");
    await tab.run(() =>
      sessionStorage.setItem(
        "preact-signpost:scroll:1",
        JSON.stringify(Array.from({ length: 300 }, (_, n) => [`${n}`, [0, n]])),
      ),
    );
    await tab.goto(`${tab.origin}/a`);
    await tab.navigate("/b");
    await tab.reload();
    expect(
      await tab.run(() => JSON.parse(sessionStorage.getItem("preact-signpost:scroll:1")).length),
    ).toBe(100);
  });
});

describe("focus", () => {
  test.each([
    [
      "goes to the page's h1, and the title is announced",
      "/a",
      "/b",
      {},
      { focus: "h1 b", announced: "b" },
    ],
    ["after a loader", "/a", "/slow", {}, { focus: "h1 slow", announced: "slow" }],
    ["prefers [autofocus]", "/a", "/auto", {}, { focus: "auto", announced: "Own title" }],
    ["prefers the page's h1 to its layout's", "/a", "/shell/inner", {}, { focus: "h1 Inner" }],
    [
      "takes a new layout's where the page has none",
      "/a",
      "/shell/headless",
      {},
      { focus: "h1 Shell" },
    ],
    [
      "but not that of a layout that stays",
      "/shell/inner",
      "/shell/headless",
      {},
      { focus: "body" },
    ],
    ["goes to the not-found page's", "/a", "/nowhere", {}, { focus: "h1 Not found" }],
    ["stays on a query change", "/a", "?x=1", {}, { focus: "to-slow", announced: "" }],
    ["unless forced", "/a", "?x=1", { focus: true }, { focus: "h1 a" }],
    ["can be suppressed", "/a", "/b", { focus: false }, { focus: "to-slow" }],
  ])("%s", async (_, from, to, options, expected) => {
    const tab = await open(from);
    await tab.shows({ heading: expect.any(String) });
    await tab.run(() => document.getElementById("to-slow").focus());
    await tab.navigate(to, options);
    await tab.shows(expected);
  });

  test("stays put on the first load, and moves on Back", async () => {
    const tab = await open("/slow");
    await tab.shows({ heading: "slow", focus: "body", announced: "" });
    await tab.navigate("/bare");
    await tab.shows({ focus: "body" });
    await tab.go(-1);
    await tab.shows({ focus: "h1 slow" });
  });

  test("typing into a query signal loses no character, caret or focus to the loader", async () => {
    const tab = await open("/search");
    const input = () =>
      tab.run(() => {
        const { value, selectionStart } = document.activeElement;
        return [value, selectionStart, document.querySelector("output").textContent];
      });
    await tab.click("input");
    await tab.type("a");
    expect(await input()).toEqual(["a", 1, ""]);
    await tab.shows({ address: "/search" });

    await tab.type("lpine lake ");
    await tab.shows({ address: "/search?q=alpine%20lake%20" });
    await tab.run(() => document.activeElement.setSelectionRange(7, 7));
    await tab.type("blue ");
    await tab.shows({ address: "/search?q=alpine%20blue%20lake%20" });
    expect(await input()).toEqual(["alpine blue lake ", 12, "alpine blue lake"]);
  });
});

test.each([0, 400])(
  "from y=%i, a page that scrolls as it mounts still starts at the top",
  async (y) => {
    const tab = await open("/a");
    await tab.scroll(y);
    await tab.navigate("/far");
    await tab.shows({ heading: "Far", y: 0 });
  },
);

test("an [autofocus] field out of view takes focus without moving the page", async () => {
  const tab = await open("/a");
  const staysAt = async (y) => {
    await tab.shows({ focus: "filter" });
    // Safari may scroll to a focused field some frames later.
    await pause(300);
    await tab.shows({ y });
  };
  await tab.scroll(900);
  await tab.navigate("/filtered", { scroll: false });
  await staysAt(900);
  await tab.navigate("/b");
  await tab.go(-1);
  await staysAt(900);
});
