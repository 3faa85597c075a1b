import { resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchChromium, newTab } from "../support/chromium.ts";
import { serveBuild } from "../support/site.ts";

let browser;
let site;
beforeAll(async () => {
  const root = resolve("tests/browser/fresh-data");
  [browser, site] = await Promise.all([
    launchChromium(),
    serveBuild({ root, configFile: resolve("vite.config.ts") }),
  ]);
});
afterAll(() => Promise.all([browser?.close(), site?.close()]));

/** The thread, scrolled to 1800. `framesUntil` gives what has been painted since it last did. */
async function openThread() {
  const page = await newTab(browser);
  async function framesUntil(text) {
    await page.waitForFunction((text) => window.painted.at(-1)?.startsWith(text), text);
    return page.evaluate(() => window.painted.splice(0));
  }
  await page.goto(site.origin);
  await framesUntil("comments 1");
  await page.evaluate(() => scrollTo(0, 1800));
  await framesUntil("comments 1 at 1800");
  return { page, framesUntil };
}

const STEADY = ["comments 1 at 1800", "comments 2 at 1800"];

test("Back to a cached page with a deferred part stays at its place in every frame", async () => {
  const { page, framesUntil } = await openThread();
  await page.getByText("Leave").click();
  await page.getByRole("heading", { name: "Other" }).waitFor();
  await page.evaluate(() => {
    window.painted.length = 0;
    history.back();
  });
  expect(await framesUntil("comments 2")).toEqual(STEADY);
});

test.each([
  ["refresh()", () => window.refresh()],
  ["an action that refreshes", () => document.querySelector("button").click()],
])("%s leaves the scroll, the focus, the history and a half-written reply", async (_, act) => {
  const { page, framesUntil } = await openThread();
  const entries = () => page.evaluate(() => [history.length, history.state]);
  const before = await entries();
  await page.getByLabel("Reply").click();
  await page.keyboard.type("Half");
  await page.evaluate(act);
  expect(await framesUntil("comments 2")).toEqual(STEADY);
  await page.keyboard.type(" and half");
  expect(await page.getByLabel("Reply").inputValue()).toBe("Half and half");
  expect(await entries()).toEqual(before);
});

test.each(["guard", "loader"])(
  "after an external signedOut from a %s, Back does not show the private page",
  async (from) => {
    const page = await newTab(browser);
    await page.goto(`${site.origin}/account`);
    await page.getByText("Private").waitFor();
    await page.evaluate((expiresIn) => void Object.assign(window, { expiresIn }), from);
    await page.getByText("Billing").click();
    await page.getByText("Outside").waitFor();
    await page.evaluate(() => void setTimeout(() => history.back()));
    const seen = () => page.evaluate(() => [...(window.seenOnReturn ?? [])]).catch(() => []);
    await expect.poll(seen, { timeout: 10_000 }).toEqual([false, "Other"]);
  },
);

test("Back paints a cached page before its loader runs again", async () => {
  const { page, framesUntil } = await openThread();
  await page.getByText("Leave").click();
  await page.getByRole("heading", { name: "Other" }).waitFor();
  await page.evaluate(() => {
    window.painted.length = 0;
    // No timer may come before the frame, however slow this machine is.
    const wait = setTimeout;
    window.setTimeout = (step, ms, ...rest) => wait(step, ms === 100 ? 5000 : ms, ...rest);
    history.back();
  });
  await framesUntil("comments 2");
  expect(await page.evaluate(() => window.paintedAtLoad)).toBeGreaterThan(0);
});
