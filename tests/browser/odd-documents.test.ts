import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { pause, useFixture } from "../support/fixture.ts";

const open = useFixture();

function errorsOf({ page }) {
  const errors = [];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  return errors;
}

/** Counts the calls of `pushState` from now on. */
const countPushes = (tab) =>
  tab.run(() => {
    window.pushes = 0;
    history.pushState = (...call) => ++pushes && History.prototype.pushState.apply(history, call);
  });

test.each([
  ["/b", "/a"],
  ["/hash#/b", "/hash#/a"],
])("opened at %s with a user name and password, the address follows", async (path, address) => {
  const tab = await open(path, { credentials: "user:pw@" });
  await tab.click("#to-a");
  await tab.shows({ heading: "a", address });
});

test("with a user name and password, interceptLinks takes a plain anchor", async () => {
  const tab = await open("/b", { credentials: "user:pw@" });
  await tab.run(() => {
    interceptLinks();
    document.querySelector("h1").innerHTML = '<a href="/a">a</a>';
  });
  await tab.click("h1 a");
  await tab.shows({ address: "/a", announced: "a" });
});

test("browser history on file: says once what to use, and the pages still work", async () => {
  const tab = await open("/");
  const assets = join(tab.outDir, "assets");
  const script = readdirSync(assets).find((name) => name.startsWith("index-"));
  const file = join(tab.outDir, "file.html");
  const code = readFileSync(join(assets, script), "utf8");
  writeFileSync(file, `<div id="app"></div><script type="module">${code}</script>`);
  await tab.goto(pathToFileURL(file).href);
  const errors = errorsOf(tab);
  await countPushes(tab);
  await tab.navigate("/a");
  await tab.navigate("/search");
  await tab.run(() => routes.search.setQueryParams({ n: 1 }));
  const pushes = await tab.run(() => pushes);
  await pause(700);
  await tab.shows({ heading: "Search 1" });
  expect(await tab.run(() => pushes)).toBe(pushes);
  expect(errors).toEqual([expect.stringMatching(/SecurityError.*createHashHistory/s)]);
});

test("state that can be cloned but not stored is logged once, and later writes work", async () => {
  const tab = await open("/");
  const errors = errorsOf(tab);
  await countPushes(tab);
  await tab.run(() => {
    const historyState = new WebAssembly.Module(new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]));
    return routes.a.routeTo({ historyState });
  });
  await tab.shows({ heading: "a", address: "/a" });
  await tab.navigate("/b");
  await pause(600);
  await tab.shows({ heading: "b", address: "/b" });
  expect(await tab.run(() => pushes)).toBe(3);
  expect(errors).toEqual([expect.stringMatching(/DataCloneError.*historyState/s)]);
});

test("a browser that takes no write at all is given up on", async () => {
  const tab = await open("/", { before: ({ page }) => page.clock.install() });
  const errors = errorsOf(tab);
  await tab.run(() => {
    window.calls = 0;
    history.pushState = history.replaceState = () => void window.calls++;
    navigate("/a");
  });
  await tab.page.clock.runFor(60_000);
  const calls = await tab.run(() => calls);
  await tab.page.clock.runFor(60_000);
  expect([await tab.run(() => calls), errors.length]).toEqual([calls, 1]);
  await tab.run(() => delete history.pushState && delete history.replaceState);
  await tab.navigate("/b");
  await tab.shows({ address: "/b" });
});

test.each([
  ["/hash#/b", "/static/", "/hash#/a"],
  ["/b", "https://cdn.example/", "/a"],
])("at %s with <base href=%s>, a Link's href leads to the app", async (path, base, address) => {
  const before = ({ page }) =>
    page.addInitScript((href) => {
      const element = Object.assign(document.createElement("base"), { href });
      // After the parser has resolved the page's own script, and before that runs.
      document.addEventListener("readystatechange", () => document.head.append(element));
    }, base);
  const tab = await open(path, { before });
  expect(await tab.run(() => document.getElementById("to-a").href)).toBe(tab.origin + address);
  expect(await tab.run(() => !!routes.a.parse(routes.a.href()))).toBe(true);
  expect(await tab.run(() => navigate(routes.a.href()))).toBe(true);
  await tab.shows({ heading: "a", address });
});

test("hash history leaves a text fragment in the address", async () => {
  const tab = await open("/hash#:~:text=accent");
  await tab.shows({ heading: "Home" });
  expect(await tab.run(() => location.hash)).toBe("");
  await expect.poll(() => tab.run(() => scrollY)).toBeGreaterThan(5000);
});

test("a blocker sets returnValue, which older browsers need to prompt", async () => {
  const tab = await open("/form");
  const returnValue = await tab.run(() => {
    isDirty.value = true;
    const event = document.createEvent("BeforeUnloadEvent");
    event.initEvent("beforeunload", false, true);
    dispatchEvent(event);
    return event.returnValue;
  });
  expect(returnValue).not.toBe("");
});

test.each([
  ['<div contenteditable><a href="/a">x</a></div>', "/"],
  ['<div contenteditable><a href="/a" contenteditable="false">x</a></div>', "/a"],
])("with interceptLinks, a click in %s ends at %s", async (html, address) => {
  const tab = await open("/");
  await tab.run((html) => {
    interceptLinks();
    document.querySelector("h1").innerHTML = html;
  }, html);
  await tab.click("h1 a");
  await tab.shows({ address });
});
