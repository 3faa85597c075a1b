import { resolve } from "node:path";
import { afterAll, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { launchChromium } from "../support/chromium.ts";
import { serveBuild } from "../support/site.ts";

// One tab serves all the tests, each of which loads the page again.
let browser;
let site;
let page;
const errors = [];
beforeAll(async () => {
  const config = { root: resolve("tests/browser/guided"), configFile: resolve("vite.config.ts") };
  [browser, site] = await Promise.all([launchChromium(), serveBuild(config)]);
  page = await browser.newPage();
  page.setDefaultTimeout(10_000);
  page.on("pageerror", (error) => errors.push(error));
});
afterAll(() => Promise.all([browser?.close(), site?.close()]));

let loads = 0;
beforeEach(async () => {
  await page.goto(`${site.origin}/?${++loads}`);
  return () => expect(errors.splice(0)).toEqual([]);
});

const state = () =>
  page.evaluate(() => {
    const { id, selectionStart, selectionEnd } = document.activeElement;
    const messages = [...document.querySelectorAll("[data-for]:not(:empty)")]
      .filter((span) => span.textContent)
      .map((span) => `${span.dataset.for}: ${span.textContent}`);
    return { focus: id, caret: [selectionStart, selectionEnd], messages };
  });
const shows = (expected) =>
  expect.poll(state, { interval: 20, timeout: 10_000 }).toMatchObject(expected);
const refuse = (messages) => page.evaluate((messages) => refuse(messages), messages);

async function send(texts = {}) {
  for (const [id, text] of Object.entries(texts)) await page.fill(`#${id}`, text);
  await page.click("#send");
}

describe("focus", () => {
  test("goes to the first control with a message, on screen and already marked invalid", async () => {
    await page.evaluate(() =>
      addEventListener("focusin", ({ target }) => (window.wasInvalid = target.ariaInvalid)),
    );
    await send({ code: "", name: "A" });
    await shows({ focus: "name", messages: ["name: short", "code: empty"] });
    const seen = () => [wasInvalid, document.activeElement.getBoundingClientRect().top >= 0];
    expect(await page.evaluate(seen)).toEqual(["true", true]);
  });

  test.each([
    ["a numbered row", { row1: "" }, "row1"],
    ["a row of a repeated name", { qty1: "x" }, "qty1"],
    ["a control outside the form", { outside: "" }, "outside"],
  ])("goes to %s", async (_, texts, focus) => {
    await send(texts);
    await shows({ focus });
  });

  test.each([
    ["in the order of the form", { code: "no", name: "no" }, "name"],
    ["past a hidden input", { token: "no", code: "no" }, "code"],
    ["to the checked radio", { size: "no" }, "m"],
    ["nowhere if no control has one", { "": "no", quota: "no" }, "send"],
  ])("follows a server's messages %s", async (_, messages, focus) => {
    await send();
    await refuse(messages);
    await expect
      .poll(() => page.evaluate(() => Object.keys(issues.value).length))
      .toBe(Object.keys(messages).length);
    await shows({ focus });
  });

  test("goes to a control that was disabled while the action was pending", async () => {
    await page.goto(`${site.origin}/#disabling`);
    await send();
    await page.waitForSelector("#send:disabled");
    await refuse({ code: "no" });
    await shows({ focus: "code" });
  });

  test.each([
    ["another control", () => page.click("#row0"), "row0"],
    ["the next control by Tab", () => page.keyboard.press("Tab"), "outside"],
    ["the page", () => page.click("#blank"), ""],
  ])("stays if the user has moved it to %s", async (_, move, focus) => {
    await send();
    await move();
    await refuse({ name: "taken" });
    await shows({ focus, messages: ["name: taken"] });
  });
});

describe("revalidate", () => {
  test("changes and removes a message under the caret, which stays where it is", async () => {
    await send({ name: "", code: "" });
    await shows({ focus: "name", messages: ["name: empty", "code: empty"] });
    await page.keyboard.type("c");
    await page.keyboard.press("Home");
    await page.keyboard.type("a");
    await shows({ focus: "name", caret: [1, 1], messages: ["name: short", "code: empty"] });
    await page.keyboard.type("b");
    await shows({ focus: "name", caret: [2, 2], messages: ["code: empty"] });
    await page.keyboard.press("Backspace");
    await shows({ focus: "name", caret: [1, 1], messages: ["code: empty"] });
  });

  test("waits for an input method to commit its text", async () => {
    await send({ name: "" });
    await shows({ focus: "name" });
    const session = await page.context().newCDPSession(page);
    const compose = (text) =>
      session.send("Input.imeSetComposition", {
        text,
        selectionStart: text.length,
        selectionEnd: text.length,
      });
    await compose("にほん");
    await shows({ caret: [3, 3], messages: ["name: empty"] });
    await session.send("Input.insertText", { text: "日本" });
    await shows({ focus: "name", caret: [2, 2], messages: ["name: short"] });
    await compose("ご");
    await session.send("Input.insertText", { text: "語" });
    await shows({ focus: "name", caret: [3, 3], messages: [] });
    expect(await page.inputValue("#name")).toBe("日本語");
  });

  test("reads a control after its own handler has rewritten it", async () => {
    await send({ code: "1" });
    await shows({ focus: "code", messages: ["code: short"] });
    await page.keyboard.type("x");
    await shows({ messages: ["code: short"] });
    await page.keyboard.type("2");
    await shows({ messages: [] });
  });

  test("follows radios, and a control outside the form", async () => {
    await page.evaluate(() => Object.assign(document.getElementById("m"), { checked: false }).id);
    await send({ outside: "" });
    await shows({ focus: "s", messages: ["size: choose", "outside: empty"] });
    await page.keyboard.press("ArrowDown");
    await shows({ focus: "m", messages: ["outside: empty"] });
    await page.locator("#outside").pressSequentially("x");
    await shows({ focus: "outside", messages: [] });
  });

  test("follows rows that are removed and added", async () => {
    await send({ row0: "", row1: "" });
    await page.click("#remove0");
    await shows({ messages: ["rows[1].title: empty"] });
    await page.click("#remove1");
    await expect.poll(() => page.evaluate(() => issues.value)).toEqual({});
    await send();
    await shows({ messages: ["rows: no rows"] });
    await page.click("#add");
    await shows({ focus: "add", messages: [] });
  });

  test("removes a server's message when its own control changes", async () => {
    await send();
    await refuse({ name: "taken", size: "sold out", "qty[1]": "too many" });
    await shows({ focus: "name" });
    await page.locator("#qty0").pressSequentially("2");
    await page.click("#l");
    await shows({ messages: ["name: taken", "qty[1]: too many"] });
    await page.locator("#qty1").pressSequentially("2");
    await page.locator("#name").press("End");
    await shows({ messages: ["name: taken"] });
    await page.keyboard.type("a");
    await shows({ focus: "name", caret: [4, 4], messages: [] });
  });
});
