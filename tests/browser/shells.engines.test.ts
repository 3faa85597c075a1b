import { describe, expect, test } from "vitest";
import { pause, useFixture } from "../support/fixture.ts";

const open = useFixture();

describe.each([
  ["in a layout", "/kept"],
  ["mounted anew with each page", "/anew"],
  ["around the <Router>", "/outer"],
])("scrolling elements %s", (_, start) => {
  async function openScrolled() {
    const tab = await open(`${start}/a`);
    await tab.shows({ heading: "a" });
    await tab.scroll(900, "pane");
    await tab.scroll(300, "side");
    return tab;
  }

  test.each([
    ["quick loaders", 40, ""],
    ["slow loaders and late content", 350, "yes"],
  ])(
    "start at the top, and come back on Back, Forward and reload, with %s",
    async (_, delay, late) => {
      const tab = await openScrolled();
      await tab.run(
        ([loaderDelay, late]) => {
          Object.assign(window, { loaderDelay });
          sessionStorage.late = late;
        },
        [delay, late],
      );
      await tab.navigate(`${start}/b`);
      await tab.shows({ heading: "b", pane: 0, side: 300 });
      await expect.poll(() => tab.run(() => !!document.getElementById("deep"))).toBe(true);
      await tab.scroll(500, "pane");
      await tab.scroll(700, "side");
      await tab.go(-1);
      await tab.shows({ heading: "a", pane: 900, side: 300 });
      await tab.reload();
      await tab.shows({ heading: "a", pane: 900, side: 300 });
      await tab.go(1);
      await tab.shows({ heading: "b", pane: 500, side: 700 });
    },
  );

  test("follow the scroll option, a query change and a hash as the window does", async () => {
    const tab = await openScrolled();
    for (const [to, options, pane] of [
      ["?x=1", {}, 900],
      ["b", { scroll: false }, 900],
      ["?x=2", { scroll: true }, 0],
    ]) {
      await tab.navigate(to, options);
      await tab.shows({ pane, side: 300 });
    }
    await tab.navigate("c#deep");
    expect(await tab.run(() => document.getElementById("pane").scrollTop)).toBeGreaterThan(2900);
  });
});

test("a late target is not scrolled to once its element has been scrolled", async () => {
  const tab = await open("/kept/a");
  await tab.shows({ heading: "a" });
  await tab.navigate("b#later");
  await tab.scroll(100, "pane");
  await pause(100);
  await tab.run(() => void Object.assign(document.getElementById("deep"), { id: "later" }));
  await pause(100);
  await tab.shows({ pane: 100 });
});

test("the positions of an element in format 1 are read", async () => {
  const tab = await open("/outside.txt");
  await tab.run(() => {
    history.replaceState({ signpost: 1, index: 0, key: "k3y" }, "", "/kept/a");
    sessionStorage.setItem("preact-signpost:scroll:1:pane", '[["k3y",[0,640]]]');
  });
  await tab.reload();
  await tab.shows({ heading: "a", pane: 640 });
});

describe("a layout with scroll: false and focus: false", () => {
  test.each([40, 350])(
    "keeps both between its tabs, after a loader of %d ms",
    async (loaderDelay) => {
      const tab = await open("/tabs/one");
      await tab.shows({ heading: "one" });
      await tab.run((loaderDelay) => void Object.assign(window, { loaderDelay }), loaderDelay);
      await tab.scroll(600);
      await tab.click("#box");
      await tab.navigate("two");
      await tab.shows({ heading: "two", y: 600, focus: "box" });
      await tab.scroll(900);
      await tab.go(-1);
      await tab.shows({ heading: "one", y: 600, focus: "box" });
      await tab.go(1);
      await tab.shows({ heading: "two", y: 900, focus: "box" });
      await tab.reload();
      await tab.shows({ heading: "two", y: 900 });
    },
  );

  test("gives way to a navigation's own options, and does not hold when it is entered", async () => {
    const tab = await open("/a");
    await tab.scroll(600);
    await tab.navigate("/tabs/one");
    await tab.shows({ y: 0, focus: "h1 one" });
    await tab.scroll(600);
    await tab.navigate("two", { scroll: true, focus: true });
    await tab.shows({ y: 0, focus: "h1 two" });
  });

  test("stays where it is under a modal route, through Back, Forward and reload", async () => {
    const tab = await open("/tabs/one");
    await tab.shows({ heading: "one" });
    await tab.scroll(600);
    await tab.click("#to-modal");
    const inModal = { heading: "Modal", y: 600, focus: "in-modal" };
    await tab.shows(inModal);
    await tab.go(-1);
    await tab.shows({ heading: "one", y: 600 });
    await tab.go(1);
    await tab.shows(inModal);
    await tab.run(() => void Object.assign(sessionStorage, { late: "yes" }));
    await tab.reload();
    await tab.shows(inModal);
  });
});

test("an embedded router leaves the window alone, and moves focus only from inside", async () => {
  const tab = await open("/host");
  const host = { address: "/host", y: 600, announced: "" };
  await tab.scroll(600);
  await tab.click("#box");
  await tab.run(() => widgetRoute.routeTo({ name: "called" }));
  await tab.shows({ ...host, heading: "Widget called", focus: "box" });
  await tab.run(() => document.getElementById("in-widget").focus());
  await tab.press("Enter");
  await tab.shows({ ...host, focus: "h1 Widget clicked" });
  expect(await tab.run(() => [document.title, getRouter().location.value.href])).toEqual([
    "Host",
    "/host",
  ]);
  await tab.navigate("/a");
  await tab.shows({ heading: "a", address: "/a" });
});
