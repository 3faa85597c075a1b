import { describe, expect, test } from "vitest";
import { useFixture } from "../support/fixture.ts";

const open = useFixture();

/** Clicks what `html` adds or `selector` finds, and says whether the router took the click. */
function isTaken(
  tab,
  { html = "", selector = "#it", shadow = false, attributes = {}, init = {}, cancel = false },
) {
  return tab.run(
    async ({ html, selector, shadow, attributes, init, cancel }) => {
      const holder = document.body.appendChild(document.createElement("div"));
      const root = shadow ? holder.attachShadow({ mode: "open" }) : holder;
      root.innerHTML = html;
      const element = (html ? root : document).querySelector(selector);
      for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
      if (cancel) addEventListener("click", (event) => event.preventDefault(), true);
      // Last in line, so that the browser itself goes nowhere.
      addEventListener("click", (event) => event.preventDefault());
      element.dispatchEvent(
        new MouseEvent("click", { bubbles: true, cancelable: true, composed: true, ...init }),
      );
      return getRouter().location.value.pathname !== "/";
    },
    { html, selector, shadow, attributes, init, cancel },
  );
}

const CLICKS = [
  [{}, true],
  [{ attributes: { target: "_self" } }, true],
  [{ attributes: { target: "_blank" } }, false],
  [{ attributes: { download: "" } }, false],
  [{ init: { button: 1 } }, false],
  ...["ctrlKey", "metaKey", "shiftKey", "altKey"].map((key) => [{ init: { [key]: true } }, false]),
  [{ cancel: true }, false],
];

test.each(CLICKS)("a click on a Link with %j is the router's: %s", async (click, expected) => {
  expect(await isTaken(await open("/"), { selector: "#to-a", ...click })).toBe(expected);
});

describe("interceptLinks", () => {
  const link = (href) => `<a href="${href}"><b id="it">x</b></a>`;

  test.each([
    ...CLICKS.map(([click, expected]) => [
      { html: '<a id="it" href="/a">x</a>', ...click },
      expected,
    ]),
    [{ html: link("a?x#y") }, true],
    [{ html: link("/a"), shadow: true }, true],
    [{ html: '<svg><a href="/a"><rect id="it"/></a></svg>' }, true],
    [{ html: '<svg><a xlink:href="/a"><rect id="it"/></a></svg>' }, true],
    ...["/no/route", "//x.example/a", "mailto:a@x.example", "http://"].map((href) => [
      { html: link(href) },
      false,
    ]),
  ])("takes %j: %s", async (click, expected) => {
    const tab = await open("/");
    await tab.run(() => void interceptLinks());
    expect(await isTaken(tab, click)).toBe(expected);
  });

  test.each([
    ["#/a", true],
    ["/a", false],
  ])("under hash history takes %s: %s", async (href, expected) => {
    const tab = await open("/hash");
    await tab.run(() => void interceptLinks());
    expect(await isTaken(tab, { html: link(href) })).toBe(expected);
  });

  test("is off until called, after its undo, and outside its root", async () => {
    const tab = await open("/");
    await tab.run(() => {
      interceptLinks()();
      interceptLinks(document.querySelector("nav"));
    });
    expect(await isTaken(tab, { html: link("/a") })).toBe(false);
  });
});

describe("viewTransition", () => {
  const watchTransitions = (tab) =>
    tab.run(() => {
      const start = document.startViewTransition.bind(document);
      const heading = () => document.querySelector("h1").textContent;
      window.transitions = [];
      document.startViewTransition = (update) =>
        start(async () => {
          const before = heading();
          await update();
          transitions.push(`${before} > ${heading()}`);
        });
    });

  test.each([
    ["wraps the change of page", {}, ["a > slow"]],
    ["is skipped when motion is reduced", { reducedMotion: "reduce" }, []],
  ])("%s", async (_, options, expected) => {
    const tab = await open("/a", options);
    await watchTransitions(tab);
    expect(await tab.navigate("/slow", { viewTransition: true })).toBe(true);
    await expect.poll(() => tab.run(() => transitions)).toEqual(expected);
  });

  test("that is superseded commits nothing and leaves nothing unhandled", async () => {
    const tab = await open("/");
    const results = await tab.run(() =>
      Promise.all(["/a", "/b"].map((to) => navigate(to, { viewTransition: true }))),
    );
    expect(results).toEqual([false, true]);
    await tab.go(-1);
    await tab.shows({ heading: "Home" });
  });

  test("is not needed for the navigation", async () => {
    const tab = await open("/");
    await tab.run(() => delete Document.prototype.startViewTransition);
    expect(await tab.navigate("/a", { viewTransition: true })).toBe(true);
  });
});

test.each(["/a", "/kept/a"])(
  "a first visit to %s, a link and Back wait for no storage, and a reload reads it",
  async (path) => {
    const countReads = () => {
      const { getItem } = Storage.prototype;
      window.reads = 0;
      Storage.prototype.getItem = function (name) {
        window.reads++;
        return getItem.call(this, name);
      };
    };
    const tab = await open(path, { before: ({ page }) => page.addInitScript(countReads) });
    await tab.shows({ heading: "a" });
    await tab.navigate(path.replace(/a$/, "b"));
    await tab.navigate(-1);
    expect(await tab.run(() => reads)).toBe(0);
    await tab.reload();
    await expect.poll(() => tab.run(() => reads)).toBeGreaterThan(0);
  },
);

test("a blocker has the browser ask before unloading, only while it blocks", async () => {
  const tab = await open("/form");
  const dialogs = [];
  tab.page.on("dialog", (dialog) => dialogs.push(dialog.type()) && dialog.accept());
  for (const value of [false, true]) {
    await tab.click("h1");
    await tab.run((value) => void Object.assign(isDirty, { value }), value);
    await tab.reload();
  }
  expect(dialogs).toEqual(["beforeunload"]);
});

test("from the start of the document, Tab goes to its first link", async () => {
  const tab = await open("/a");
  await tab.run(() => document.getElementById("to-form").focus());
  await tab.navigate("/bare");
  await tab.page.keyboard.press("Tab");
  await tab.shows({ focus: "to-a" });
  expect(await tab.run(() => document.body.hasAttribute("tabindex"))).toBe(false);
});

test("storage that throws costs only the positions across documents", async () => {
  const before = ({ page }) =>
    page.addInitScript(() =>
      Object.defineProperty(window, "sessionStorage", {
        get() {
          throw new DOMException("Blocked", "SecurityError");
        },
      }),
    );
  const tab = await open("/a", { before });
  await tab.reload();
  await tab.scroll(400);
  await tab.navigate("/b");
  await tab.go(-1);
  await tab.shows({ heading: "a", y: 400 });
});

test("each entry in the browser's Back menu keeps the title of its own page", async () => {
  const tab = await open("/a");
  const titles = [await tab.page.title()];
  await tab.navigate("/b");
  titles.push(await tab.page.title());
  const session = await tab.page.context().newCDPSession(tab.page);
  const inMenu = async () =>
    (await session.send("Page.getNavigationHistory")).entries.slice(-2).map(({ title }) => title);
  expect(new Set(titles).size).toBe(2);
  await expect.poll(inMenu).toEqual(titles);
});

test("an import that fails once shows on retry", async () => {
  const tab = await open("/");
  await tab.page.route(/lazy-.*\.js/, (route) => route.abort(), { times: 1 });
  await tab.navigate("/lazy");
  await tab.click("#retry");
  await tab.shows({ heading: "Lazy" });
});

test("a <base> element does not move the address", async () => {
  const tab = await open("/hash#/a");
  await tab.run(() => document.head.insertAdjacentHTML("beforeend", '<base href="/elsewhere/">'));
  await tab.navigate("/b");
  await tab.shows({ heading: "b", address: "/hash#/b" });
});
