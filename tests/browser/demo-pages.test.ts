import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findViolations } from "../support/axe.ts";
import { signIn, useDemo } from "../support/demo.ts";

const open = useDemo();

describe.each([
  ["desktop, light", { colorScheme: "light", viewport: { width: 1200, height: 800 } }],
  ["phone, dark", { colorScheme: "dark", viewport: { width: 360, height: 740 } }],
])("on a %s", (mode, options) => {
  async function spoilPlan(app) {
    await signIn(app);
    await app.role("button", "Add a stop").click();
    await app.role("textbox", "Title").clear();
    await app.role("button", "Save the plan").click();
  }
  async function repeatPlan(app) {
    await signIn(app);
    await app.role("textbox", "Title of a new plan").pressSequentially("Midsummer walk\n");
  }
  async function deletePlan(app) {
    await signIn(app);
    await app.role("button", "Delete the plan").click();
  }
  async function openPreview({ page }) {
    await page
      .getByRole("link", { name: /^Preview/ })
      .first()
      .click();
  }
  async function failTwice(app) {
    const { page, role } = app;
    await signIn(app);
    await role("button", "Add the note").click();
    await page.getByRole("button", { name: /^Like/ }).click();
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
    ["last-page", "/trails?q=slate&page=9", "page 2 of 2"],
    ["feed", "/feed", "Popular trails first"],
    ["preview", "/trails", "Open as a page", openPreview],
    ["shared-preview", "/trails/preview/5", "Notes and forecast"],
    ["missing-preview", "/trails/preview/999", "There is no trail"],
    ["trail", "/trails/42", "The stream is easy"],
    ["forecast", "/trails/42/forecast", "Saturday"],
    ["guide", "/de/ratgeber", "Vor dem Aufbruch"],
    ["sign-in", "/account", "Any name will do"],
    ["account", "/account", "Hello, Walker", signIn],
    ["long-name", "/account/profile", "Sign out", (app) => signIn(app, "Walker".repeat(30))],
    ["blocker", "/account/profile", "Leave without saving?", leaveDirty],
    ["no-name", "/sign-in", "Give a name.", (app) => signIn(app, " ")],
    ["plans", "/account/plans", "You already have", repeatPlan],
    ["plan", "/account/plans/1", "Name the place.", spoilPlan],
    ["delete", "/account/plans/1", "Cancel", deletePlan],
    ["missing-plan", "/account/plans/9", "You have no such plan.", signIn],
    ["failed-like", "/sign-in?next=/trails/13", "Your Like was lost", failTwice],
    ["error", "/trails/13/forecast", "did not answer"],
    ["bad-query", "/trails?page=first", "page: Invalid input: expected number"],
    ["missing-trail", "/trails/999", "There is no trail"],
    ["not-found", "/nowhere", "Off the map"],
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
    expect(await findViolations(app.page)).toEqual([]);
    expect(await app.page.evaluate(() => document.documentElement.scrollWidth)).toBe(
      options.viewport.width,
    );
    expect(
      await app.page.locator("main").evaluate((pane) => pane.scrollWidth - pane.clientWidth),
    ).toBe(0);
  });
});
