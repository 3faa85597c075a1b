import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { findViolations } from "../support/axe.ts";
import { launchChromium, newTab } from "../support/chromium.ts";
import { useScratchFolder } from "../support/consumer.ts";
import { serveSource } from "../support/site.ts";

const cacheDir = useScratchFolder();
let browser;
let site;
beforeAll(async () => {
  // The demo, as `npm start` serves it.
  [browser, site] = await Promise.all([launchChromium(), serveSource({ cacheDir })]);
});
afterAll(() => Promise.all([browser?.close(), site?.close()]));

async function open(path, options) {
  const page = await newTab(browser, options);
  const warnings = [];
  page.on(
    "console",
    (message) => /warning|error/.test(message.type()) && warnings.push(message.text()),
  );
  await page.goto(site.origin + path, { timeout: 60_000 });
  await page.locator("h1").waitFor({ timeout: 60_000 });
  return {
    page,
    warnings,
    toggle: page.getByRole("button", { name: "Router" }),
    column: (name) => page.getByRole("region", { name: `Router: ${name}` }),
  };
}

test("the panel works by keyboard, and leaves the app where it is", async () => {
  const { page, toggle, column, warnings } = await open("/trails/42");
  const appState = () => page.evaluate(() => [location.href, history.length, document.title]);
  const before = await appState();
  await page.getByText("The stream is easy").waitFor();
  const requests = await page.getByText("requests:").textContent();

  await page.getByRole("button", { name: "Add the note" }).focus();
  for (const key of ["Tab", "Enter", "Tab", "Tab"]) await page.keyboard.press(key);
  await page.keyboard.type("/trails/preview/x\n");
  await column("Routes").getByText("No route matches.").waitFor();
  await column("Routes")
    .getByText(/paramsValidator of "\/trails\/preview\/\[id\]" refused/)
    .waitFor();
  await page.keyboard.press("Escape");

  await column("Routes").waitFor({ state: "detached" });
  expect(await toggle.evaluate((button) => button.matches(":focus"))).toBe(true);
  expect(await appState()).toEqual(before);
  expect(await page.getByText("requests:").textContent()).toBe(requests);
  expect(warnings).toEqual([]);
});

test.each([
  ["light", { width: 1280, height: 860 }],
  ["dark", { width: 1280, height: 860 }],
  ["dark", { width: 360, height: 740 }],
])("in %s at %j it follows the app, and axe finds no violation", async (colorScheme, viewport) => {
  const { page, toggle, column } = await open("/hikes/13", { colorScheme, viewport });
  await page.getByRole("link", { name: "Forecast" }).click();
  await page.getByText("did not answer").waitFor();
  await page.getByRole("navigation", { name: "Main" }).getByText("Trails").click();
  await page.getByRole("checkbox", { name: "hard" }).check();
  await page.waitForURL(/grade=hard/);
  await toggle.click();
  await page.getByRole("textbox", { name: "Try a URL" }).fill("/trails/42");

  await column("Routes").getByText("wins").waitFor();
  await column("Shown")
    .getByText(/cached \d+ s ago/)
    .waitFor();
  await column("Navigations").getByText("did not answer").first().waitFor();
  if (process.env.SCREENSHOTS) {
    await page.screenshot({
      path: join(process.env.SCREENSHOTS, `devtools-${colorScheme}-${viewport.width}.png`),
    });
  }
  expect(await findViolations(page, "signpost-devtools")).toEqual([]);
});

test("the timeline shows a wait for a layout's data, and a refresh", async () => {
  const { page, toggle, column } = await open("/account", {
    viewport: { width: 1280, height: 860 },
  });
  const entries = column("Navigations").getByRole("listitem");
  await page.getByRole("heading", { name: "Sign in" }).waitFor();
  await page.evaluate(() => {
    history.pushState(null, "", "/trails/42/forecast");
    dispatchEvent(new PopStateEvent("popstate"));
  });
  await page.getByRole("button", { name: "Check again" }).click();
  await toggle.click();

  await entries.first().getByText("done").waitFor();
  expect(await entries.first().textContent()).toMatch(
    /^refresh.*loader \/trails\/\[id\]\/forecast/,
  );
  expect(await entries.last().textContent()).toMatch(/guard \/account.*waited for \/ \d+ ms/);
  const { width } = await entries.last().locator(".wait").boundingBox();
  expect(width).toBeGreaterThan(3);
  await entries.last().scrollIntoViewIfNeeded();
  if (process.env.SCREENSHOTS) {
    await page.screenshot({ path: join(process.env.SCREENSHOTS, "devtools-refresh.png") });
  }
  expect(await findViolations(page, "signpost-devtools")).toEqual([]);
});

test("the open panel leaves the end of the page in reach, also in a body of fixed height", async () => {
  const { page, toggle } = await open("/trails/42");
  await page.getByText("The stream is easy").waitFor();
  const height = () => page.evaluate(() => document.documentElement.scrollHeight);
  const endOfPage = () =>
    page.evaluate(() => {
      scrollTo({ top: 1e6, behavior: "instant" });
      return document.body.getBoundingClientRect().top + document.body.scrollHeight;
    });
  for (const bodyHeight of ["auto", "100%"]) {
    await page.addStyleTag({ content: `html, body { height: ${bodyHeight} }` });
    const closedHeight = await height();
    await toggle.click();
    const { y } = await page.locator("signpost-devtools .panel").boundingBox();
    await expect.poll(endOfPage).toBeLessThanOrEqual(y + 1);
    await toggle.click();
    await expect.poll(height).toBe(closedHeight);
  }
});

test("the panel can be used over a modal, and Escape closes it first", async () => {
  const { page, toggle, column } = await open("/trails", {
    viewport: { width: 1280, height: 860 },
  });
  await page.locator('a[href*="preview"]').first().click();
  await page.locator("dialog:modal").waitFor();
  await toggle.click();
  await column("Shown").getByText("beneath").click();
  if (process.env.SCREENSHOTS) {
    await page.screenshot({ path: join(process.env.SCREENSHOTS, "devtools-modal.png") });
  }
  await page.keyboard.press("Escape");
  await column("Shown").waitFor({ state: "detached" });
  expect(await page.locator("dialog:modal").count()).toBe(1);
  await page.keyboard.press("Escape");
  await page.locator("dialog:modal").waitFor({ state: "detached" });
  await toggle.waitFor();
});
