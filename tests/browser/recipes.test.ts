import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { useFixture } from "../support/fixture.ts";
import { read, samplesOf, writeAppFiles } from "../support/samples.ts";

const folder = resolve(".tmp/recipes/browser");
rmSync(folder, { recursive: true, force: true });
for (const page of ["recipes/pages", "recipes/forms", "guide/forms", "guide/signing-in"]) {
  writeAppFiles(samplesOf(read(`docs/${page}.md`)), folder);
}

const openTab = useFixture("recipes", [
  {
    name: "recipes",
    resolveId: (id) => (id.startsWith("recipe:") ? `${folder}/src/${id.slice(7)}.tsx` : null),
  },
]);

/** The app renders after its imports, which may be after the document has loaded. */
async function open(...args) {
  const tab = await openTab(...args);
  await tab.page.locator("main").waitFor({ state: "attached" });
  return tab;
}

const link = (page, name) => page.getByRole("link", { name, exact: true });
const button = (page, name) => page.getByRole("button", { name, exact: true });
const focusedText = (tab) => tab.run(() => document.activeElement.textContent);
const callsOf = (tab, name) => tab.run((name) => calls[name], name);
const setDown = (tab, name, isDown) =>
  tab.run(([name, isDown]) => void down[isDown ? "add" : "delete"](name), [name, isDown]);

/** Scrolls to a control that is below the fold, and gives the window's position. */
async function scrollDownTo(tab, control) {
  await control.scrollIntoViewIfNeeded();
  const y = await tab.run(() => Math.round(scrollY));
  expect(y).toBeGreaterThan(0);
  return y;
}

test("feature folders that import each other keep their layout", async () => {
  const tab = await open("/people/ann");
  await link(tab.page, "Profile").click();
  await tab.shows({ address: "/people/me", heading: "me" });
});

test("pagination starts each page at the top, and Back returns to the link", async () => {
  const tab = await open("/projects/red/tasks?q=a");
  const y = await scrollDownTo(tab, link(tab.page, "Next"));
  await link(tab.page, "Next").click();
  await tab.shows({ address: "/projects/red/tasks?q=a&page=2", y: 0 });
  await tab.go(-1);
  await tab.shows({ address: "/projects/red/tasks?q=a", y });
});

test("load more keeps focus, and Back returns to the same place with no request", async () => {
  const tab = await open("/timeline");
  await button(tab.page, "Load more").click();
  const y = await scrollDownTo(tab, tab.page.getByText("Event 2.29"));
  expect(await focusedText(tab)).toBe("Load more");
  await tab.navigate("/");
  await tab.shows({ heading: "Home", y: 0 });
  await tab.go(-1);
  await tab.shows({ address: "/timeline", y });
  expect(await callsOf(tab, "timeline")).toHaveLength(2);
});

test("the language switch adds an entry, and Back restores the language", async () => {
  const tab = await open("/guides/gear?q=1");
  const lang = () => tab.run(() => document.documentElement.lang);
  await link(tab.page, "Deutsch").click();
  await tab.shows({ address: "/de/guides/gear?q=1" });
  await expect.poll(lang).toBe("de");
  await tab.go(-1);
  await expect.poll(lang).toBe("en");
});

test("a design system's links navigate within the document", async () => {
  const tab = await open("/");
  await tab.click("a.button");
  await tab.shows({ address: "/issues/7", focus: "h1 Issue 7" });
  await tab.go(-1);
  await link(tab.page, "crash").click();
  await tab.shows({ address: "/search?q=crash", heading: "Search" });
  expect(await callsOf(tab, "issue")).toEqual(["7"]);
});

test("tabs keep the scroll position and focus", async () => {
  const tab = await open("/settings");
  const y = await scrollDownTo(tab, link(tab.page, "Billing"));
  await link(tab.page, "Billing").press("Enter");
  await tab.shows({ address: "/settings/billing", heading: "Billing", y });
  expect(await focusedText(tab)).toBe("Billing");
  expect(await link(tab.page, "Billing").getAttribute("aria-current")).toBe("page");
});

test.each([
  ["Escape", (tab) => tab.press("Escape")],
  ["Back", (tab) => tab.go(-1)],
  [
    "Close, after the next photo,",
    async ({ page }) => {
      await link(page, "Next").click();
      await button(page, "Close").click();
    },
  ],
])("%s closes the modal, focus returns to its link, and Back goes on back", async (_, close) => {
  const tab = await open("/search");
  await tab.navigate("/photos");
  const y = await scrollDownTo(tab, link(tab.page, "The first photo"));
  await link(tab.page, "The first photo").click();
  await tab.page.locator("dialog:modal", { hasText: "Photo 1" }).waitFor();
  await tab.shows({ address: "/photos/1", y });
  await close(tab);
  await tab.page.locator("dialog").waitFor({ state: "detached" });
  await tab.shows({ address: "/photos", y });
  expect(await focusedText(tab)).toBe("The first photo");
  await tab.go(-1);
  await tab.shows({ address: "/search" });
});

test("breadcrumbs, meta tags and page views follow the page", async () => {
  const tab = await open("/issues/7?from=mail");
  const descriptions = () =>
    tab.run(() => [...document.querySelectorAll("[name=description]")].map((tag) => tag.content));
  await expect.poll(descriptions).toEqual(["About 7"]);
  await link(tab.page, "Issue 7").click();
  await tab.shows({ address: "/issues/7" });
  await tab.navigate("/");
  await expect.poll(descriptions).toEqual([]);
  expect(await tab.page.locator("[aria-label=Breadcrumbs] a").count()).toBe(0);
  expect(await callsOf(tab, "track")).toMatchObject([
    { url: "/issues/7?from=mail", pattern: "/issues/[id]" },
    { url: "/", pattern: "/" },
  ]);
});

test("TanStack Query's cache serves the loader and the page with one request", async () => {
  const tab = await open("/queried/7");
  await tab.shows({ heading: "Issue 7" });
  expect(await callsOf(tab, "issue")).toEqual(["7"]);
});

test("the error view reports a failure once, and can try again", async () => {
  const tab = await open("/");
  await setDown(tab, "issue", true);
  await tab.navigate("/issues/7");
  await setDown(tab, "issue", false);
  await button(tab.page, "Try again").click();
  await tab.shows({ heading: "Issue 7" });
  expect(await tab.run(() => calls.report.map(String))).toEqual(["Error: issue is down"]);
});

test("autosave holds Back over text that is not saved, until a save succeeds", async () => {
  const tab = await open("/");
  await tab.navigate("/notes/a");
  await setDown(tab, "saveNote", true);
  await tab.page.getByLabel("Note").fill("Tea");
  await tab.page.getByText("Not saved").waitFor();
  await tab.go(-1);
  await button(tab.page, "Stay").waitFor();
  await tab.shows({ address: "/notes/a" });
  await setDown(tab, "saveNote", false);
  await button(tab.page, "Try again").press("Enter");
  await tab.shows({ address: "/", heading: "Home" });
  await tab.go(1);
  expect(await tab.page.getByLabel("Note").inputValue()).toBe("Tea");
});

test("deleting asks in a modal dialog, and Back does not return to the record", async () => {
  const tab = await open("/");
  await tab.navigate("/remove/a");
  await button(tab.page, "Delete…").click();
  await tab.page.locator("dialog:modal").waitFor();
  await button(tab.page, "Cancel").click();
  expect([await focusedText(tab), await callsOf(tab, "deleteNote")]).toEqual(["Delete…", []]);
  await button(tab.page, "Delete…").click();
  await button(tab.page, "Delete").click();
  await tab.shows({ address: "/notes" });
  await expect.poll(() => tab.page.locator("main p").allTextContents()).toEqual(["B"]);
  await tab.go(-1);
  await tab.shows({ address: "/", heading: "Home" });
});

test("after a sign-out, Back does not show the member's page", async () => {
  const tab = await open("/inbox");
  await tab.page.getByLabel("Email").fill("ann@example.test");
  await tab.page.getByLabel("Password").fill("secret");
  await tab.press("Enter");
  await tab.shows({ address: "/inbox", heading: "Inbox" });
  await button(tab.page, "Sign out").click();
  await tab.shows({ address: "/sign-in" });
  await tab.go(-1);
  await tab.shows({ address: "/sign-in?next=%2Finbox", heading: undefined });
});

test("an expired sign-in lets the user stay with the text, or sign in", async () => {
  const tab = await open("/reply");
  await tab.page.route("**/api/replies", (route) => route.fulfill({ status: 401 }));
  await tab.page.locator("textarea").fill("Hello");
  await button(tab.page, "Reply").click();
  await button(tab.page, "Stay").click();
  expect(await tab.page.locator("textarea").inputValue()).toBe("Hello");
  await button(tab.page, "Reply").click();
  await button(tab.page, "Sign in again").click();
  await tab.shows({ address: "/sign-in?next=%2Freply" });
});

test("Draft saves what Publish refuses, and Enter saves a draft", async () => {
  const tab = await open("/post");
  const title = tab.page.getByLabel("Title");
  const saved = async (expected) => {
    await expect.poll(() => callsOf(tab, "savePost")).toHaveLength(expected.count);
    expect((await callsOf(tab, "savePost")).at(-1)).toEqual(expected.post);
    // This call takes as long as the save, which has ended by then.
    await tab.run(() => api.track());
  };
  await title.press("Enter");
  await saved({ count: 1, post: { intent: "draft", title: "" } });
  await title.fill("Hi");
  await button(tab.page, "Publish").click();
  await tab.page.getByText("Write a longer title.").waitFor();
  expect(await tab.run(() => document.activeElement.name)).toBe("title");
  await title.fill("Hi there");
  await button(tab.page, "Publish").click();
  await saved({ count: 2, post: { intent: "publish", title: "Hi there" } });
});

test("a search stays in the document, and its page buttons go to the top", async () => {
  const tab = await open("/results?q=old&page=2");
  const box = tab.page.getByRole("textbox", { name: "Search" });
  await box.fill("a & b");
  await box.press("Enter");
  await tab.shows({ address: "/results?q=a%20%26%20b", focus: "input" });
  await scrollDownTo(tab, button(tab.page, "Next"));
  await button(tab.page, "Next").click();
  await tab.shows({ address: "/results?q=a%20%26%20b&page=2", y: 0, focus: "h1 Results" });
  await tab.go(-2);
  await expect.poll(() => box.inputValue()).toBe("old");
  expect((await callsOf(tab, "search")).map(({ q, page }) => `${q} ${page}`)).toEqual([
    "old 2",
    "a & b 1",
    "a & b 2",
    "old 2",
  ]);
});

test("the question about unsaved changes shows over a modal, and goes once they are saved", async () => {
  const tab = await open("/search");
  await tab.navigate("/compose");
  await tab.press("Escape");
  await expect.poll(() => focusedText(tab)).toBe("Stay");
  await button(tab.page, "Stay").click();
  await tab.shows({ address: "/compose" });
  await tab.go(-1);
  await button(tab.page, "Leave").waitFor();
  await tab.run(() => setIsDirty(false));
  await tab.page.locator("dialog").first().waitFor({ state: "detached" });
  await tab.shows({ address: "/search" });
});
