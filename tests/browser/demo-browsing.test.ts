import { expect, test } from "vitest";
import { paneOf, requestsOf, useDemo } from "../support/demo.ts";

const open = useDemo();

test("a page past the end leads to the last, and each page starts at its heading", async () => {
  const { page, role, sees, isAt } = await open("/trails?page=999", {
    viewport: { width: 700, height: 500 },
  });
  await isAt("/trails?page=25");
  expect(await role("button", "Next").isDisabled()).toBe(true);
  for (const [control, number] of [
    [role("button", "Previous"), 24],
    [role("link", "23"), 23],
    [role("button", "Next"), 24],
  ]) {
    await control.click();
    await sees(`page ${number} of 25`);
    await page.locator("h1:focus").waitFor();
    expect(await paneOf(page)).toBe(0);
  }
  expect(await role("navigation", "Pages").locator("div > *").allTextContents()).toEqual([
    "1",
    "…",
    "23",
    "24",
    "25",
  ]);
});

test("by keyboard, Next and Previous go round the list beneath, and one Back closes them", async () => {
  const { page, role, isAt, enter } = await open("/trails?q=tarn&sort=length");
  const link = page.getByRole("link", { name: /^Preview/ }).first();
  await link.waitFor();
  const names = await page.locator(".card strong").allTextContents();
  await enter(link);
  await role("link", "Next").waitFor();
  await enter(role("link", "Next"));
  await role("heading", names[1]).waitFor();
  await page.keyboard.press("Shift+Tab");
  for (const name of [names[0], names.at(-1)]) {
    await page.keyboard.press("Enter");
    await role("dialog", `${name} · Trailhead`).waitFor();
  }
  expect(await page.locator(".card strong").allTextContents()).toEqual(names);
  await page.goBack();
  await isAt("/trails?q=tarn&sort=length");
  await link.and(page.locator(":focus")).waitFor();
});

test("a preview over the home page opens as a page, whose Back returns there", async () => {
  const { page, role, sees, isAt } = await open("/");
  await page.getByText("A preview over this page").click();
  await page.getByRole("dialog").waitFor();
  expect(await page.getByText("Things to try").isVisible()).toBe(true);
  await role("link", "Open as a page").click();
  await page.locator("h1:focus", { hasText: "Alder Edge" }).waitFor();
  expect(await page.locator("dialog, .tour").count()).toBe(0);
  await role("button", "Back").click();
  await isAt("/");
  await sees("Things to try");
});

test("a shared preview is a page, whose Back leads to the list", async () => {
  const { page, role, isAt } = await open("/trails/preview/5");
  await role("link", "Next").click();
  await role("heading", "Alder Falls").waitFor();
  expect(await page.getByRole("dialog").count()).toBe(0);
  await role("button", "Back").click();
  await isAt("/trails");
});

test("the feed loads nothing beneath a preview, and goes on when that closes", async () => {
  const { page, role } = await open("/feed", { viewport: { width: 700, height: 500 } });
  await page
    .getByRole("link", { name: /^Preview/ })
    .first()
    .click();
  await role("button", "Close").waitFor();
  const label = await page.locator(".more").evaluate(async (more) => {
    more.scrollIntoView();
    for (let frames = 0; frames < 5; frames++) await new Promise(requestAnimationFrame);
    return more.textContent;
  });
  expect([label, await page.locator(".card").count()]).toEqual(["Load more", 12]);
  await page.keyboard.press("Escape");
  await page.locator(".more").scrollIntoViewIfNeeded();
  await page.locator(".card").nth(12).waitFor();
});

test("a check of the forecast that fails says so, and keeps the forecast", async () => {
  const { role, sees } = await open("/trails/13/forecast");
  await role("button", "Try again").click();
  await role("button", "Check again").click();
  await sees("The check failed.");
  await sees("Saturday");
  await role("button", "Check again").click();
  await sees("This is the latest forecast.");
});

test("a new note is in the list by the frame that clears its field, and so is an equal one", async () => {
  const { page, role, sees } = await open("/trails/1");
  await sees("Nobody has left one yet.");
  for (const expected of [["Muddy"], ["Muddy", "Muddy"]]) {
    await role("textbox", "Your note").fill("Muddy");
    const notes = await page.locator(".notes input").evaluate(async (input) => {
      input.form.requestSubmit();
      while (input.value) await new Promise(requestAnimationFrame);
      return [...document.querySelectorAll(".notes li")].map((note) => note.textContent);
    });
    expect(notes).toEqual(expected);
  }
});

test("the guide's old German address leads to a translated path, title and breadcrumbs", async () => {
  const { page, role, isAt, origin } = await open("/de/guide/signs");
  const alternates = () =>
    page.$$eval("head link[hreflang]", (links) => links.map((link) => [link.hreflang, link.href]));
  await isAt("/de/ratgeber/wegweiser");
  await expect.poll(() => page.title()).toBe("Wegweiser · Trailhead");
  expect(await role("navigation", "Breadcrumbs").locator("li").allTextContents()).toEqual([
    "Startseite",
    "Ratgeber",
    "Wegweiser",
  ]);
  expect(await alternates()).toEqual([
    ["en", `${origin}/guide/signs`],
    ["de", `${origin}/de/ratgeber/wegweiser`],
    ["x-default", `${origin}/guide/signs`],
  ]);
  await role("link", "Ratgeber").click();
  await expect.poll(alternates).toContainEqual(["de", `${origin}/de/ratgeber`]);
  await role("link", "Startseite").click();
  await expect.poll(alternates).toEqual([]);
});

test("a change of the guide's language keeps the ticks", async () => {
  const { role } = await open("/guide");
  await role("checkbox", "Map").check();
  await role("link", "Deutsch").click();
  expect([
    await role("checkbox", "Karte").isChecked(),
    await role("checkbox", "Wasser").isChecked(),
  ]).toEqual([true, false]);
});

test("the forecast's unit makes no request, and a clicked tab is marked while it loads", async () => {
  const { page, role, sees, isAt } = await open("/trails/1");
  const isMarked = await role("link", "Forecast").evaluate(async (link) => {
    link.click();
    await new Promise(requestAnimationFrame);
    return link.matches(".pending");
  });
  await sees("Saturday");
  expect([isMarked, await page.locator(".pending").count()]).toEqual([true, 0]);
  const before = await requestsOf(page);
  await role("button", "Show in °F").click();
  await isAt("/trails/1/forecast?unit=F");
  expect(await requestsOf(page)).toBe(before);
  await role("button", "Check again").click();
  await expect.poll(() => requestsOf(page)).toBe(before + 1);
});
