import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import axe from "axe-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchChromium, newTab } from "../support/chromium.ts";
import { serveBuild } from "../support/site.ts";

let browser;
let site;
beforeAll(async () => {
  [browser, site] = await Promise.all([launchChromium(), serveBuild({})]);
});
afterAll(() => Promise.all([browser?.close(), site?.close()]));

async function open(path, options) {
  const page = await newTab(browser, options);
  await page.goto(site.origin + path);
  const role = (role, name) => page.getByRole(role, { name, exact: true });
  return {
    page,
    role,
    sees: (text) => page.getByText(text).first().waitFor(),
    isAt: (path) => page.waitForURL(site.origin + path),
    /** Tabs to a control and presses Enter on it. */
    async enter(locator) {
      for (
        let tabs = 0;
        !(await locator.evaluate((element) => element === document.activeElement));
        tabs++
      ) {
        expect(tabs).toBeLessThan(60);
        await page.keyboard.press("Tab");
      }
      await page.keyboard.press("Enter");
    },
  };
}

test("the list keeps its search, filters, sort and page in the address", async () => {
  const { page, role, sees, isAt } = await open("/");
  await role("link", "Browse the trails").click();
  await role("link", "2").click();
  await isAt("/trails?page=2");
  await role("searchbox", "Search").pressSequentially("raven");
  await role("progressbar", "Loading").waitFor();
  await isAt("/trails?q=raven");
  await sees("15 trails");
  await role("checkbox", "hard").check();
  await role("combobox", "Sort by").selectOption("length");
  await isAt("/trails?q=raven&grade=hard&sort=length");
  await page.reload();
  await sees('grade: array = ["hard"]');
  expect([
    await role("searchbox", "Search").inputValue(),
    await role("checkbox", "hard").isChecked(),
  ]).toEqual(["raven", true]);
  await page.goBack();
  await sees("300 trails");
  expect(await role("searchbox", "Search").inputValue()).toBe("");
});

test("the trail page is a chunk of its own, fetched only when it is wanted", async () => {
  const holders = readdirSync(join(site.outDir, "assets")).filter((name) =>
    readFileSync(join(site.outDir, "assets", name), "utf8").includes("Unsave"),
  );
  expect(holders).toEqual([expect.stringMatching(/^Trail-/)]);

  const { page, role, sees, isAt } = await open("/trails");
  const isFetched = () =>
    page.evaluate(
      (name) => performance.getEntriesByType("resource").some((entry) => entry.name.endsWith(name)),
      holders[0],
    );
  await sees("300 trails");
  expect(await isFetched()).toBe(false);
  await page.getByText("Alder Beck").hover();
  await expect.poll(isFetched).toBe(true);
  await page.getByText("Alder Beck").click();
  await sees("id: number = 1");
  await role("link", "Forecast").click();
  await isAt("/trails/1/forecast");
  await sees("Saturday");
  expect(await page.title()).toBe("Alder Beck · Trailhead");
});

test("by keyboard: sign in, come back, edit, be held, and sign out", async () => {
  const { page, role, sees, isAt, enter } = await open("/");
  await enter(page.getByRole("link", { name: "Edit your profile" }));
  await isAt("/sign-in?next=%2Faccount%2Fprofile");
  await page.keyboard.press("Tab");
  await page.keyboard.type("Walker\n");
  await isAt("/account/profile");
  await role("textbox", "Name").fill("Hiker");
  await enter(role("link", "Guide"));
  await enter(role("button", "Stay"));
  await page.getByRole("dialog").waitFor({ state: "hidden" });
  await enter(role("link", "Saved trails"));
  await enter(role("button", "Leave"));
  await isAt("/account");
  await sees("Hello, Walker");
  await enter(role("button", "Sign out"));
  await isAt("/sign-in?next=%2Faccount");
});

test("the guide waits for its lazy part under the app's Suspense, and then has the focus", async () => {
  const { page, role, sees } = await open("/");
  const held = [];
  await page.route(/PackingList-/, (request) => held.push(request));
  await role("link", "Guide").click();
  await sees("Loading…");
  await expect.poll(() => held.length).toBe(1);
  await held[0].continue();
  await role("checkbox", "Water").check();
  await page.goBack();
  await page.goForward();
  await page.locator("h1:focus", { hasText: "Before you set out" }).waitFor();
});

test("a failed forecast can be retried inside its layout", async () => {
  const { role, sees } = await open("/trails/13/forecast");
  await role("link", "Overview").waitFor();
  await role("button", "Try again").click();
  await sees("Saturday");
});

describe.each([
  ["desktop, light", { colorScheme: "light", viewport: { width: 1200, height: 800 } }],
  ["phone, dark", { colorScheme: "dark", viewport: { width: 360, height: 740 } }],
])("on a %s", (mode, options) => {
  async function signIn({ role }) {
    await role("textbox", "Name").fill("Walker");
    await role("button", "Sign in").click();
  }
  async function leaveDirty(app) {
    await signIn(app);
    await app.sees("Everything is saved");
    await app.role("textbox", "Name").fill("Hiker");
    await app.role("link", "Guide").click();
  }

  test.each([
    ["home", "/", "Things to try"],
    ["list", "/trails?grade=moderate&grade=hard&sort=length&page=3", "Search"],
    ["trail", "/trails/42", "Ascent"],
    ["forecast", "/trails/42/forecast", "Saturday"],
    ["guide", "/de/guide", "Vor dem Aufbruch"],
    ["sign-in", "/account", "Any name will do"],
    ["account", "/account", "Hello, Walker", signIn],
    ["blocker", "/account/profile", "Leave without saving?", leaveDirty],
    ["error", "/trails/13/forecast", "did not answer"],
    ["bad-query", "/trails?page=first", "page: Invalid input: expected number"],
    ["not-found", "/trails/999", "Off the map"],
  ])("the %s page fits, and axe finds no violation", async (name, path, text, prepare) => {
    const app = await open(path, options);
    await prepare?.(app);
    await app.sees(text);
    if (process.env.SCREENSHOTS)
      await app.page.screenshot({
        path: join(process.env.SCREENSHOTS, `${mode.split(",")[0]}-${name}.png`),
      });
    // With no background, axe cannot judge contrast and lets it pass.
    expect(
      await app.page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor),
    ).toMatch(/^rgb\(/);
    await app.page.evaluate(axe.source);
    const { violations } = await app.page.evaluate(() => window.axe.run());
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    expect(await app.page.evaluate(() => document.documentElement.scrollWidth)).toBe(
      options.viewport.width,
    );
  });
});
