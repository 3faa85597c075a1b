import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import fc from "fast-check";
import { createHandler, prerenderApp } from "preact-signpost/server";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchChromium, newTab } from "../support/chromium.ts";
import { serveBuild } from "../support/site.ts";
import { createAnyApp } from "./hydration/any-app.tsx";
import * as form from "./hydration/form-app.tsx";
import { createSuspendingApp } from "./hydration/suspending-app.tsx";

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

const WHAT = ["page", "layout", "child", "not-found page"];
const SUSPENSE = ["nowhere", "around the app", "in the layout"];
const CASES = WHAT.flatMap((what) => SUSPENSE.map((suspense) => [what, suspense]));

/** The renderer marks what has suspended on the server too, which a `lazy()` does only once. */
async function htmlFor(settings, suspendsOnServer) {
  const gate = suspendsOnServer ? new Promise((done) => setTimeout(done)) : undefined;
  const { app, routes, path } = createSuspendingApp(settings, gate);
  return (await prerenderApp(app, { routes, url: path })).html;
}

const { tree } = fc.letrec((tie) => ({
  tree: fc.array(tie("node"), { minLength: 1, maxLength: 3 }),
  node: fc.oneof(
    { maxDepth: 2 },
    fc.tuple(fc.constantFrom("counter", "counter", "nothing", "text")),
    fc.tuple(fc.constantFrom("div", "section", "part", "lazy", "lazy", "suspense"), tie("tree")),
  ),
}));
const siblings = fc.oneof(fc.constant([]), tree);
const aroundSlot = fc
  .tuple(fc.constantFrom("div", "part", "lazy", "suspense"), siblings, siblings, siblings)
  .map(([kind, before, after, last]) => [[kind, [...before, ["slot"], ...after]], ...last]);
const anyTrees = fc.record({ root: aroundSlot, layout: aroundSlot, page: tree });

describe.each([
  ["Preact 11", "preact"],
  ["Preact 10", "preact10"],
])("on %s, with preact/debug", (_, preact) => {
  let site;
  let shared;
  const logged = [];
  const noteWarnings = (page) =>
    page.on("console", (line) => /error|warning/.test(line.type()) && logged.push(line.text()));

  /** As a static host does, it answers every query with the same page. */
  async function sendPage(request, response, next) {
    const [path] = request.url.split("?");
    if (!["/", "/long"].includes(path)) return next();
    const template = readFileSync(join(site.outDir, "index.html"), "utf8");
    const handle = createHandler(form.app, { routes: form.routes, template });
    const page = await handle(new Request(site.origin + path));
    response.setHeader("Content-Type", "text/html").end(await page.text());
  }

  beforeAll(async () => {
    site = await serveBuild({
      root: resolve("tests/browser/hydration"),
      configFile: resolve("vite.config.ts"),
      resolve: { alias: [{ find: /^preact(?=\/|$)/, replacement: preact }] },
      plugins: [
        {
          name: "pages",
          configurePreviewServer: (server) => void server.middlewares.use(sendPage),
        },
      ],
    });
    shared = await browser.newPage();
    noteWarnings(shared);
    await shared.goto(`${site.origin}/index.html`);
  });
  afterAll(() => Promise.all([shared?.close(), site?.close()]));

  async function run(settings, { suspendsOnServer, ...options } = {}) {
    logged.length = 0;
    const html = await htmlFor(settings, suspendsOnServer);
    return shared.evaluate((args) => runSuspending(args), { settings, html, ...options });
  }

  describe.each(CASES)("when the %s suspends, with <Suspense> %s", (what, suspense) => {
    const layoutText = (nodes) => (what === "layout" ? { 0: "", 3: "1text" }[nodes] : undefined);
    const hydrated = (nodes) => ({
      keptWhileWaiting: true,
      kept: true,
      buttonsWork: true,
      mounts: { app: 2, shell: 2 },
      text: `1${what === "not-found page" ? "0" : (layoutText(nodes) ?? "1")}Otherafter`,
    });

    test.each([1, 3, 0])("its %d nodes are there once, and are the server's", async (nodes) => {
      for (const suspendsOnServer of [false, true]) {
        const report = await run({ what, suspense, nodes }, { suspendsOnServer });
        expect([report, logged]).toEqual([hydrated(nodes), []]);
      }
    });

    test("so is its one node under Preact's own hydrate()", async () => {
      const report = await run({ what, suspense, nodes: 1 }, { isByHand: true });
      expect([report, logged]).toEqual([hydrated(1), []]);
    });

    test("the rest of the app works meanwhile", async () => {
      const report = await run({ what, suspense, nodes: 1 }, { meanwhile: "click" });
      expect(report.headerWorks).toBe(true);
    });

    test.each([1, 3])("a navigation meanwhile takes its %d nodes away", async (nodes) => {
      const report = await run({ what, suspense, nodes }, { meanwhile: "navigate" });
      expect(report.textWhileWaiting).not.toContain("data");
      expect(report.text).toBe(`00${what === "layout" && nodes > 1 ? "text" : ""}Otherafter`);
    });

    test.each([1, 3])("a failure puts the error view in place of its %d nodes", async (nodes) => {
      for (const meanwhile of ["fail", "fail at once"]) {
        const { text } = await run({ what, suspense, nodes }, { meanwhile });
        expect(text).toBe(`0${what === "page" || what === "child" ? "0" : ""}Failedafter`);
      }
    });
  });

  test.each([
    [
      "a page of two nodes, before a component with none",
      { what: "page", nodes: 2, siblingNodes: 0 },
    ],
    [
      "a layout of several nodes, and toasts after the app's element",
      { what: "layout", nodes: 3, hasToasts: true },
    ],
    [
      "the first child of a page with no element of its own",
      { what: "child", nodes: 1, isPageBare: true },
    ],
  ])("the server's nodes stay as they are when this suspends: %s", async (_, settings) => {
    const report = await run(
      { ...settings, suspense: "nowhere" },
      { suspendsOnServer: !!settings.hasToasts },
    );
    expect(report).toMatchObject({ keptWhileWaiting: true, kept: true, buttonsWork: true });
  });

  test("any tree that suspends ends up there once, works, and leaves with its page", async () => {
    const markupOf = (html) =>
      html.replace(/<!--.*?-->|<script.*<\/script>/g, "").replaceAll("/>", ">");
    const check = async (trees, suspendsOnServer) => {
      const [html, other] = await Promise.all(
        ["/", "/other"].map(async (url) => {
          const { app, routes } = createAnyApp(trees, suspendsOnServer && (async () => {}));
          return (await prerenderApp(app, { routes, url })).html;
        }),
      );
      const markups = await shared.evaluate((args) => runAnyApp(args), { trees, html });
      const clicked = (html) => markupOf(html).replaceAll('name="0"', 'name="1"');
      expect(markups).toEqual([markupOf(html), clicked(html), clicked(other)]);
    };
    await fc.assert(fc.asyncProperty(anyTrees, fc.boolean(), check), {
      seed: 1,
      numRuns: 100,
    });
  });

  async function open(path) {
    const page = await newTab(browser);
    logged.length = 0;
    noteWarnings(page);
    await page.goto(site.origin + path);
    return page;
  }
  const painted = (page) =>
    page.waitForFunction(() => performance.getEntriesByType("paint").length > 0);
  const readForm = (page) =>
    page.evaluate(() => ({
      values: Object.fromEntries(new FormData(document.forms[0])),
      state: document.querySelector("output").textContent,
      plan: document.forms[0].className,
      focus: document.activeElement.name,
      kept: countKept(),
      loads,
    }));

  describe("before the script came", () => {
    test.each([
      ["/", "free", false],
      ["/?plan=pro", "pro", false],
      ["/?plan=pro", "pro", true],
    ])("the user filled in %s, and keeps all of it, case %#", async (path, plan, isByHand) => {
      const page = await open(path);
      const typed = { plain: "a", signal: "b", area: "d", text: "c" };
      await page.check("[name=agreed]");
      await page.selectOption("select", "l");
      for (const [name, text] of Object.entries(typed)) await page.fill(`[name=${name}]`, text);
      await page.evaluate((isByHand) => start(isByHand), isByHand);
      expect(await readForm(page)).toMatchObject({
        values: { ...typed, agreed: "on", size: "l" },
        state: `${plan},b,c,d,l,true`,
        plan,
        focus: "text",
        kept: 1,
        loads: plan === "pro" ? ["pro"] : [],
      });
      expect([page.url(), logged]).toEqual([site.origin + path, []]);
    });

    test("the user focused a control while another query's loader ran, and keeps it", async () => {
      const page = await open("/?plan=pro");
      await page.evaluate(() => {
        window.loaderGate = new Promise((done) => addEventListener("focusin", done));
        window.started = start();
      });
      await page.focus("[name=plain]");
      await page.evaluate(() => started);
      expect(await readForm(page)).toMatchObject({ plan: "pro", focus: "plain", kept: 1 });
    });

    test("the user did nothing, so the page for another query renders afresh", async () => {
      const page = await open("/?plan=pro");
      await page.evaluate(() => start());
      expect(await readForm(page)).toMatchObject({ plan: "pro", kept: 0, loads: ["pro"] });
      expect([await page.locator("form").count(), logged]).toEqual([1, []]);
    });

    const scrollTo = (page, tops) =>
      page.evaluate(([top, paneTop]) => {
        window.scrollTo(0, top);
        pane.scrollTop = paneTop;
        return new Promise(requestAnimationFrame);
      }, tops);
    const startAndRead = (page) =>
      page.evaluate(async () => {
        await start();
        await new Promise(requestAnimationFrame);
        return [scrollY, pane.scrollTop];
      });

    test.each([700, 0])("the reader scrolled from a hash to %d, and stays there", async (top) => {
      const page = await open("/long#part");
      await painted(page);
      await scrollTo(page, [top, 0]);
      expect(await startAndRead(page)).toEqual([top, 0]);
    });

    test.each([
      ["scrolled on", [2500, 50], [2500, 50]],
      ["scrolled to the top, and left the pane", [0, 0], [0, 300]],
      ["did nothing", undefined, [1000, 300]],
    ])("the reader reloaded and %s", async (_, moves, tops) => {
      const page = await open("/long");
      await startAndRead(page);
      await scrollTo(page, [1000, 300]);
      await page.reload();
      await painted(page);
      if (moves) await scrollTo(page, moves);
      expect(await startAndRead(page)).toEqual(tops);
    });
  });
});
