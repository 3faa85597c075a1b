import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { paneOf, requestsOf, signIn, useDemo } from "../support/demo.ts";

const open = useDemo();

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
  const { page, role, sees, isAt, outDir } = await open("/trails");
  const holders = readdirSync(join(outDir, "assets")).filter((name) =>
    readFileSync(join(outDir, "assets", name), "utf8").includes("Check again"),
  );
  expect(holders).toEqual([expect.stringMatching(/^Trail-/)]);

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
  await isAt("/");
  await role("button", "Sign out").waitFor({ state: "detached" });
  await page.locator("h1:focus").waitFor();
  await page.goBack();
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

test("six quick letters make one request, and clearing them leaves a bare address", async () => {
  const { page, role, sees, isAt } = await open("/trails?page=3");
  await sees("300 trails");
  const before = await requestsOf(page);
  // In one task, so that a slow machine cannot make the letters slow.
  await role("searchbox", "Search").evaluate((input) => {
    for (const letter of "badger") {
      input.value += letter;
      input.dispatchEvent(new Event("input", { bubbles: true }));
    }
  });
  await isAt("/trails?q=badger");
  await sees("15 trails");
  expect(await requestsOf(page)).toBe(before + 1);
  await role("searchbox", "Search").clear();
  await isAt("/trails");
  await role("button", "Next").click();
  await isAt("/trails?page=2");
  await page.goBack();
  await isAt("/trails");
});

test("Back shows the list in the next frame, with its pane where it was", async () => {
  const { page, sees } = await open("/trails", { viewport: { width: 700, height: 500 } });
  await page.getByText("Alder Ridge").scrollIntoViewIfNeeded();
  await page.getByText("Alder Ridge").hover();
  const position = await paneOf(page);
  expect(position).toBeGreaterThan(300);
  await page.getByText("Alder Ridge").click();
  await sees("Walkers' notes");
  expect(await paneOf(page)).toBe(0);

  const nextFrame = await page.evaluate(async () => {
    history.back();
    await new Promise((resolve) => addEventListener("popstate", resolve));
    await new Promise(requestAnimationFrame);
    return [document.querySelectorAll(".card").length, document.querySelector("main").scrollTop];
  });
  expect(nextFrame).toEqual([12, position]);
});

test("the preview opens over the list, and Escape or Back returns to its link", async () => {
  const { page, role, isAt, enter } = await open("/trails?q=beck");
  const link = role("link", "Preview Alder Beck");
  for (const close of [() => page.keyboard.press("Escape"), () => page.goBack()]) {
    await enter(link);
    await isAt("/trails/preview/1");
    await role("dialog", "Alder Beck · Trailhead").waitFor();
    const requests = await requestsOf(page);
    await close();
    await isAt("/trails?q=beck");
    await link.and(page.locator(":focus")).waitFor();
    expect(await requestsOf(page)).toBe(requests);
  }
  await link.click();
  await role("link", "Notes and forecast").click();
  await page.locator("h1:focus", { hasText: "Alder Beck" }).waitFor();
  await isAt("/trails/1");
});

test("an old address leads to a trail, whose notes follow the page and take a new one", async () => {
  const { page, role, sees, isAt } = await open("/hikes/42?from=mail");
  await isAt("/trails/42?from=mail");
  await sees("Fetching the notes…");
  await sees("The stream is easy to cross");
  await role("button", "Add the note").click();
  await sees("Write at least three letters.");
  await role("textbox", "Your note").fill("<b>Muddy</b>");
  await page.keyboard.press("Enter");
  await sees("<b>Muddy</b>");
  expect(await role("textbox", "Your note").inputValue()).toBe("");
});

test("tabs keep focus, also on Back, and the breadcrumbs follow them", async () => {
  const { page, role, sees, isAt, enter } = await open("/trails/1");
  const crumbs = role("navigation", "Breadcrumbs");
  await enter(role("link", "Forecast"));
  await sees("Saturday");
  expect(await crumbs.locator("li").allTextContents()).toEqual([
    "Home",
    "Trails",
    "Alder Beck",
    "Forecast",
  ]);
  await page.goBack();
  await sees("Ascent");
  expect(await page.locator(":focus").textContent()).toBe("Forecast");
  await crumbs.getByText("Trails").click();
  await isAt("/trails");
});

test("the guide's links keep its language", async () => {
  const { role, sees, isAt } = await open("/guide");
  await role("link", "Deutsch").click();
  await role("link", "Wegweiser").click();
  await isAt("/de/ratgeber/wegweiser");
  await role("navigation", "Main").getByText("Guide").click();
  await isAt("/de/ratgeber");
  await role("link", "English").click();
  await sees("Check the forecast.");
  await isAt("/guide");
});

test("a failed forecast can be retried inside its layout", async () => {
  const { role, sees } = await open("/trails/13/forecast");
  await role("link", "Overview").waitFor();
  await role("button", "Try again").click();
  await sees("Saturday");
});

test("a Like shows at once, and one request updates the cached list too", async () => {
  const app = await open("/sign-in?next=/trails");
  const { page, sees } = app;
  await signIn(app);
  await page.getByText("Alder Beck").click();
  await sees("Nobody has left one yet.");
  const like = page.getByRole("button", { name: /^Like/ });
  const likes = Number(/\d+/.exec(await like.textContent())[0]);
  const before = await requestsOf(page);
  const nextFrame = await like.evaluate(async (button) => {
    button.click();
    await new Promise(requestAnimationFrame);
    return button.textContent;
  });
  expect([nextFrame, await requestsOf(page)]).toEqual([`Like · ${likes + 1}`, before + 1]);
  await page.goBack();
  await page.getByRole("link", { name: new RegExp(`^Alder Beck.* ${likes + 1} likes`) }).waitFor();
});

test("Back finds the feed as it was, from a trail and from a preview over it", async () => {
  const { page, role, sees, isAt } = await open("/feed");
  const cards = page.locator(".card:visible");
  for (const count of [12, 24]) {
    await cards.nth(count - 1).scrollIntoViewIfNeeded();
    await cards.nth(count).waitFor();
  }
  const card = await cards.nth(20).elementHandle();
  await card.hover();
  const position = await paneOf(page);
  const isAsItWas = async () => {
    await isAt("/feed");
    await card.waitForElementState("visible");
    expect([await cards.count(), await paneOf(page)]).toEqual([36, position]);
  };

  await card.click();
  await sees("Walkers' notes");
  await page.goBack();
  await isAsItWas();
  expect(await card.evaluate((link) => link.matches(":focus"))).toBe(true);

  await page
    .getByRole("link", { name: /^Preview/ })
    .nth(20)
    .click();
  await role("link", "Notes and forecast").click();
  await sees("Walkers' notes");
  await page.goBack();
  await role("button", "Close").click();
  await isAsItWas();
});
