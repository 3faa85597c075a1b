import { describe, expect, test } from "vitest";
import { pause, useFixture } from "../support/fixture.ts";

const open = useFixture();

test.each(["/effect", "/ref"])("the field that %s focuses itself keeps it", async (path) => {
  const tab = await open("/a");
  await tab.navigate(path);
  await tab.shows({ focus: "own", announced: "Own title" });
});

test("what cannot take focus is passed over, and left as it was", async () => {
  const tab = await open("/a");
  await tab.navigate("/closed");
  await tab.shows({ focus: "h1 Open" });
  expect(await tab.run(() => document.querySelector("dialog [tabindex]"))).toBe(null);
});

describe("a text field outside the page", () => {
  const value = (tab) => tab.run(() => document.getElementById("box").value);

  test.each([
    ["/b", 0],
    ["/slower", 0],
    ["/b", 150],
  ])("keeps focus when typing in it leads to %s after %d ms", async (path, delay) => {
    const tab = await open("/a");
    await tab.run(
      ([path, delay]) => {
        window.onType = () => (delay ? setTimeout(navigate, delay, path) : navigate(path));
      },
      [path, delay],
    );
    await tab.click("#box");
    await tab.type("l");
    await tab.shows({ heading: path.slice(1) });
    await tab.type("ake");
    expect(await value(tab)).toBe("lake");
  });

  test("keeps focus when typing went on during a navigation", async () => {
    const tab = await open("/a");
    await tab.click("#box");
    await tab.run(() => {
      window.loaderDelay = 1500;
      navigate("/slower");
    });
    await tab.type("l");
    await tab.shows({ heading: "slower", focus: "box" });
  });

  test.each([
    ["Enter", (tab) => tab.press("Enter"), {}],
    ["a submit", (tab) => tab.run(() => document.forms[0].requestSubmit()), {}],
    ["a click", (tab) => tab.click("#box"), {}],
    ["a pause", () => pause(1200), {}],
    ["focus: true", () => {}, { focus: true }],
  ])("gives it up after %s", async (_, act, options) => {
    const tab = await open("/a");
    await tab.click("#box");
    await tab.type("l");
    await act(tab);
    await tab.navigate("/b", options);
    await tab.shows({ focus: "h1 b" });
  });
});

describe.each(["/a", "/targets"])("from %s, a hash", (from) => {
  test("is where Tab goes on from", async () => {
    const tab = await open(from);
    await tab.click("h1");
    await tab.run(() => routes.targets.routeTo({ urlHash: "plain" }));
    await tab.press("Tab");
    await tab.shows({ focus: "after" });
  });

  test.each([
    ["#folded", { top: "folded" }],
    ["#unfound", { top: "unfound" }],
    ["#a%20b", { top: "a%20b" }],
    ["#old", { top: "named" }],
    ["#top", { y: 0 }],
    ["#TOP", { y: 0 }],
  ])("%s goes where a plain anchor would", async (hash, expected) => {
    const tab = await open(from);
    await tab.scroll(500);
    await tab.navigate(`/targets${hash}`);
    await tab.shows(expected);
  });
});

test.each(["#description", "#field"])("%s names no anchor, so it is the top", async (hash) => {
  const tab = await open("/a");
  await tab.scroll(500);
  await tab.navigate(`/targets${hash}`);
  await tab.shows({ heading: "Targets", y: 0 });
});

describe("content that arrives late", () => {
  test("is scrolled to, as a target and as a position", async () => {
    const tab = await open("/a");
    await tab.navigate("/late#late");
    await tab.shows({ top: "late" });
    await tab.scroll(3500);
    await tab.navigate("/a");
    await tab.go(-1);
    await tab.shows({ heading: "Arrived", y: 3500 });
    await tab.reload();
    await tab.shows({ heading: "Arrived", y: 3500 });
  });

  test.each([
    ["the user has scrolled", 600, (tab) => tab.scroll(100), 100],
    ["another navigation", 600, (tab) => tab.navigate("/late", { scroll: false }), 0],
    ["a few seconds", 3800, () => {}, 0],
  ])("is not scrolled to after %s", async (_, lateDelay, act, y) => {
    const tab = await open("/a");
    await tab.run((lateDelay) => void Object.assign(window, { lateDelay }), lateDelay);
    await tab.navigate("/late#late");
    await act(tab);
    await tab.shows({ heading: "Arrived" });
    await pause(150);
    await tab.shows({ y });
  });
});
