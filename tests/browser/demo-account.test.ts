import { expect, test } from "vitest";
import { signIn, useDemo } from "../support/demo.ts";

const open = useDemo();

async function openSignedIn(path, options) {
  const app = await open(`/sign-in?next=${path}`, options);
  await signIn(app, "Ann");
  await app.isAt(path);
  return app;
}

test("a sign-in whose next is outside the app leads to the account, where quick removals all count", async () => {
  const app = await open("/sign-in?next=//other.example");
  await signIn(app);
  await app.isAt("/account");
  await app.sees("Remove");
  await app.page.getByRole("button", { name: /^Remove/ }).evaluateAll((buttons) => {
    for (const button of buttons) button.click();
  });
  await app.sees("You have saved no trails yet.");
});

test("an expired sign-in asks before it leaves an edit, and leads back to the page", async () => {
  const app = await open("/account/profile");
  const { role, sees, isAt } = app;
  await signIn(app);
  await role("button", "Let the sign-in expire").click();
  await role("textbox", "Name").fill("Hiker");
  await role("button", "Save").click();
  await role("dialog", "Your sign-in has expired").waitFor();
  await role("button", "Stay").click();
  expect(await role("textbox", "Name").inputValue()).toBe("Hiker");
  await role("button", "Save").click();
  await role("button", "Sign in again").click();
  await isAt("/sign-in?next=%2Faccount%2Fprofile");
  await signIn(app, "Rambler");
  await sees("Hello, Rambler");
  await role("textbox", "Name").fill("Hiker");
  await role("button", "Save").click();
  await sees("Hello, Hiker");
  await sees("Everything is saved.");
});

test("a Like that fails is taken back", async () => {
  const app = await open("/trails/13");
  const { page, role, sees } = app;
  await role("link", "Sign in to like or save").click();
  await signIn(app);
  await page.getByRole("button", { name: /^Like/ }).click();
  await sees("Your Like was lost");
  expect(await page.getByRole("button", { name: /^Like/ }).getAttribute("aria-pressed")).toBe(
    "false",
  );
});

/** The fields that are marked as wrong, each with the text that describes it. */
const problemsOf = (page) =>
  page
    .locator("[aria-invalid=true]")
    .evaluateAll((fields) =>
      fields.map((field) => [field.value, field.ariaDescribedByElements[0].textContent]),
    );

test("a plan's title is refused by the server, and a deleted plan leaves the history", async () => {
  const app = await open("/account/plans");
  const { page, role, sees, isAt } = app;
  await signIn(app);
  const title = role("textbox", "Title of a new plan");
  await title.fill("Midsummer walk");
  await title.press("Enter");
  await sees("You already have");
  expect(await problemsOf(page)).toEqual([
    ["Midsummer walk", "You already have a plan called “Midsummer walk”."],
  ]);
  await title.fill("Autumn walk");
  await title.press("Enter");
  await role("button", "Delete the plan").click();
  const length = await page.evaluate(() => history.length);
  await role("button", "Cancel").click();
  await role("button", "Delete the plan").click();
  await role("button", "Delete").click();
  await isAt("/account/plans");
  expect(await page.locator(".card strong").allTextContents()).toEqual(["Midsummer walk"]);
  expect(await page.evaluate(() => history.length)).toBe(length);
});

test("a plan's rows are added and removed, and each message stays with its field", async () => {
  const app = await open("/account/plans/1");
  const { page, role, sees } = app;
  const field = (stop, name) => role("group", `Stop ${stop}`).getByLabel(name);
  await signIn(app);
  await role("button", "Remove stop 1").click();
  await role("button", "Add a stop").click();
  await field(2, "Place").fill("The lake");
  await field(2, "At km").fill("3,5");
  await role("button", "Save the plan").click();
  await expect.poll(() => problemsOf(page)).toEqual([["3,5", "Give a number, such as 3.5."]]);
  await field(2, "At km").fill("12.5");
  await role("button", "Save the plan").click();
  await sees("The plan is saved.");
  await role("navigation", "Account").getByText("Plans").click();
  await role("link", "Midsummer walk 2 stops").click();
  await field(2, "Place").waitFor();
  const values = await page
    .locator("main input")
    .evaluateAll((all) => all.map(({ value }) => value));
  expect(values).toEqual(["Midsummer walk", "Summit hut", "9", "The lake", "12.5"]);
});

test("each user has their own plans, Likes and saved trails, and a visitor has none", async () => {
  const app = await openSignedIn("/trails/7");
  const { page, role, sees, isAt } = app;
  const like = page.getByRole("button", { name: /^Like/ });
  async function visit(path) {
    await page.evaluate((href) => {
      const link = Object.assign(document.createElement("a"), { href });
      document.body.appendChild(link).click();
      link.remove();
    }, path);
    await isAt(path);
  }
  await like.click();
  const likes = await like.textContent();
  await role("button", "Sign out").click();
  await role("button", "Sign out").waitFor({ state: "detached" });

  await visit("/trails/7");
  await role("link", "Sign in to like or save").waitFor();
  expect(await like.count()).toBe(0);
  await role("link", "Sign in to like or save").click();
  await signIn(app, "Bob");
  expect([await like.textContent(), await like.getAttribute("aria-pressed")]).toEqual([
    likes,
    "false",
  ]);
  await visit("/account");
  await sees("You have saved no trails yet.");
  await visit("/account/plans");
  await sees("You have no plans yet.");
  await visit("/account/plans/1");
  await sees("That belongs to someone else");
  await role("button", "Go back").click();
  await isAt("/account/plans");
});

test("an edit after a save is unsaved, and neither a link nor Sign out drops it unasked", async () => {
  const { page, role, sees, isAt } = await openSignedIn("/account/plans/1");
  const save = async () => {
    await role("button", "Save the plan").click();
    await sees("The plan is saved.");
  };
  await save();
  for (const [edit, leave] of [
    [() => role("textbox", "Title").fill("Autumn walk"), role("link", "Feed")],
    [() => role("button", "Remove stop 1").click(), role("button", "Sign out")],
  ]) {
    await edit();
    await sees("You have unsaved changes.");
    expect(await page.getByText("The plan is saved.").count()).toBe(0);
    await leave.click();
    await role("dialog", "Leave without saving?").waitFor();
    await page.keyboard.press("Escape");
    await leave.and(page.locator(":focus")).waitFor();
    await save();
  }
  await role("link", "Feed").click();
  await isAt("/feed");
});

test("the question about leaving goes when a save ends", async () => {
  const { page, role, isAt } = await openSignedIn("/account/profile");
  await role("textbox", "Name").fill("Hiker");
  const wasAsked = await page.evaluate(async () => {
    document.querySelector("form").requestSubmit();
    document.querySelector("[href='/feed']").click();
    await new Promise(requestAnimationFrame);
    return !!document.querySelector("dialog[open]");
  });
  expect(wasAsked).toBe(true);
  await isAt("/feed");
  expect(await page.getByRole("dialog").count()).toBe(0);
});

test("on a phone a refusal comes into view, and goes as it is corrected", async () => {
  const { page, role } = await openSignedIn("/account/plans/1", {
    viewport: { width: 360, height: 480 },
  });
  const message = page.getByText("Give the plan a title.");
  await role("textbox", "Title").clear();
  await role("button", "Save the plan").click();
  const [box, pane] = [await message.boundingBox(), await page.locator("main").boundingBox()];
  expect(box.y).toBeGreaterThan(pane.y);
  expect(box.y + box.height).toBeLessThan(pane.y + pane.height);
  await page.keyboard.type("A");
  await message.waitFor({ state: "detached" });
});

test("by keyboard, focus follows a plan as it is created, opened and deleted", async () => {
  const { page, role, enter } = await openSignedIn("/account/plans");
  const isOnHeading = (hasText) => page.locator("h1:focus", { hasText }).waitFor();
  await role("textbox", "Title of a new plan").pressSequentially("Autumn walk\n");
  await isOnHeading("Autumn walk");
  await page.goBack();
  await enter(role("link", "Midsummer walk 2 stops"));
  await isOnHeading("Midsummer walk");
  await enter(role("button", "Add a stop"));
  await role("group", "Stop 3").locator("input:focus").waitFor();
  await enter(role("button", "Delete the plan"));
  await enter(role("button", "Delete"));
  await isOnHeading("Plans");
});

test("a preview opens over the saved trails, and what is done in it shows beneath", async () => {
  const { page, role, isAt } = await openSignedIn("/account");
  const cards = page.locator(".card");
  await page
    .getByRole("link", { name: /^Preview/ })
    .first()
    .click();
  await role("link", "Next").click();
  await isAt("/trails/preview/117");
  const like = page.getByRole("button", { name: /^Like/ });
  await like.click();
  const [likes] = /\d+/.exec(await like.textContent());
  await cards.nth(1).getByText(`${likes} likes`).waitFor();
  await role("button", "Unsave").click();
  await expect.poll(() => cards.count(), { timeout: 10_000 }).toBe(2);
  await role("button", "Close").click();
  await isAt("/account");
});

test("a sign-in that leads to a preview shows it as a page", async () => {
  const { page, role } = await openSignedIn("/trails/preview/5");
  await role("button", "Back").waitFor();
  expect(await page.getByRole("dialog").count()).toBe(0);
});

test.each([
  ["the list", "Trails", "/trails"],
  ["the home page", "Trailhead", "/"],
  ["the saved trails", "Account", "/account"],
])("a preview over %s is a modal, which Back does not open again", async (_, name, path) => {
  const { page, role, isAt, enter } = await openSignedIn("/guide", {
    viewport: { width: 360, height: 640 },
  });
  const link = page.locator("main a[href*='/preview/']").first();
  await role("link", name).click();
  for (const close of [() => enter(role("button", "Close")), () => page.keyboard.press("Escape")]) {
    await enter(link);
    await page.locator("dialog:modal h1:focus").waitFor();
    await close();
    await isAt(path);
    await link.and(page.locator(":focus")).waitFor();
  }
  await page.goBack();
  await role("heading", "Before you set out").waitFor();
  expect(await page.getByRole("dialog").count()).toBe(0);
});
