// An app that is built from the packed package, with the plugin and without.
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchChromium, newTab } from "../support/chromium.ts";
import { copyInstalledApp, useScratchFolder } from "../support/consumer.ts";
import { pause } from "../support/fixture.ts";
import { host } from "../support/host.ts";
import { buildShop, eventually, HASH_HISTORY, newRelease, shownBy } from "../support/shop.ts";

const scratch = useScratchFolder();
const root = join(scratch, "shop");
const built = {};
let signpost;
let browser;

const installed = (name) => createRequire(join(root, "package.json")).resolve(name);
const build = (config) => buildShop(scratch, { root, ...config });

beforeAll(async () => {
  await copyInstalledApp("tests/package/shop", root);
  // This fails if Vite, an optional peer, has been installed with the package.
  symlinkSync(resolve("node_modules/vite"), join(root, "node_modules/vite"), "junction");
  ({ signpost } = await import(/* @vite-ignore */ installed("preact-signpost/vite")));

  built.plain = await build({});
  built.hinted = await build({ plugins: [signpost()] });
  built.next = await build({ plugins: [signpost(), newRelease] });
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function open(site, path = "", before = undefined) {
  const page = await newTab(browser);
  await before?.(page);
  await page.goto(site.url + path, { waitUntil: "commit" });
  const shown = () => shownBy((script) => page.evaluate(script));
  return { page, shown, shows: (expected) => eventually(shown).toMatchObject(expected) };
}

async function openList(folder, before) {
  const site = await host(folder);
  const tab = await open(site, "", before);
  await tab.shows({ heading: "List" });
  return { site, ...tab };
}

const CSP = "default-src 'self'; img-src data:; script-src 'nonce-abc'; style-src 'nonce-abc'";
const ITEM_FILES = ["Card.css", "Card.js", "Item.css", "Item.js"];

describe.each([
  ["at the root", {}, {}, ""],
  ["under a base", { base: "/my%20shop/" }, { base: "/my%20shop/" }, ""],
  ["on hash history", HASH_HISTORY, {}, "#/"],
  ["with a relative base", { ...HASH_HISTORY, base: "./" }, { base: "/" }, "index.html#/"],
  [
    "under a strict CSP",
    { html: { cspNonce: "abc" } },
    { headers: { "Content-Security-Policy": `${CSP}; style-src-attr 'unsafe-inline'` } },
    "",
  ],
])("%s", (_, config, hosting, prefix) => {
  /** A deep link, and then two navigations. Gives what was shown, and all that was asked for. */
  async function visit(plugins) {
    const site = await host(await build({ ...config, plugins }), hosting);
    const complaints = [];
    const release = site.hold(/^index\.js/);
    const { page, shown, shows } = await open(site, `${prefix}items/a%2F%22%3C?tab=é`, (tab) =>
      tab.on("console", (message) => complaints.push(message.text())),
    );
    await eventually(() => site.log.length).toBeGreaterThanOrEqual(plugins.length ? 9 : 3);
    const early = site.log.toSorted();
    release();

    const seen = [];
    await shows({ color: 3 });
    seen.push(await shown());
    for (const [group, route] of [
      ["items", "list"],
      ["admin", "report"],
    ]) {
      await page.evaluate(([group, route]) => routes[group][route].routeTo(), [group, route]);
      seen.push(await shown());
    }
    expect(complaints).toEqual([]);
    return { early, seen, log: site.log.toSorted() };
  }

  test("the plugin changes only when things are asked for, and nothing is asked for twice", async () => {
    const plain = await visit([]);
    const hinted = await visit([signpost()]);
    const data = ["api/items/a%2F%22%3C?tab=%C3%A9", "api/me"];
    expect(plain.early).toEqual(["index.css", "index.js", "page"]);
    expect(hinted.early).toEqual([...ITEM_FILES, ...data, ...plain.early]);
    expect(hinted.seen).toEqual(plain.seen);
    expect(hinted.seen.at(-1).heading).toBe("api/report #1");
    expect(hinted.log).toEqual(plain.log);
    expect(hinted.log).toEqual([...new Set(hinted.log)]);
  });
});

test("with html: false there is no script, and a navigation still preloads", async () => {
  const folder = await build({ plugins: [signpost({ html: false })] });
  expect(readFileSync(join(folder, "index.html"), "utf8")).not.toContain("<script>");
  const { site, page } = await openList(folder);
  site.hold(/allowed/);
  await page.click("#report");
  await eventually(() => site.log).toContain("Report.js");
});

describe("earlyFetch", () => {
  test("is in the HTML, and not in the bundle", () => {
    const codeOf = (folder) =>
      readdirSync(join(folder, "assets"))
        .map((name) => readFileSync(join(folder, "assets", name), "utf8"))
        .join();
    expect(codeOf(built.plain)).toContain("api/report");
    expect(codeOf(built.hinted)).not.toMatch(/api\/report|earlyFetch/);
    expect(readFileSync(join(built.hinted, "index.html"), "utf8")).toContain("api/report");
  });

  test.each([
    [{ credentials: "include" }, "api/me #1"],
    [{ headers: { Accept: "text/plain, */*", "Content-Type": "text/plain" } }, "api/me #1"],
    [{ headers: { Accept: "application/json" } }, "api/me #2"],
    [{ headers: { Authorization: "ann" } }, "api/me #2 for ann"],
    [{ credentials: "omit" }, "api/me #2"],
    [{ cache: "no-store" }, "api/me #2"],
    [{ method: "POST" }, "api/me #2"],
  ])("a loader's fetch with %j gets %s", async (init, user) => {
    const { shows } = await openList(built.hinted, (page) =>
      page.addInitScript((requestInit) => Object.assign(window, { requestInit }), init),
    );
    await shows({ user });
  });

  test("a write drops what has not been asked for", async () => {
    const site = await host(built.hinted);
    const release = site.hold(/allowed/);
    const { page, shows } = await open(site, "admin/report");
    await eventually(() => site.log).toContain("api/allowed");
    await page.evaluate(() => fetch("/api/save", { method: "POST" }).then(() => {}));
    release();
    await shows({ heading: "api/report #2" });
  });

  test("a fetch that waits for it can be aborted", async () => {
    const site = await host(built.hinted);
    site.hold(/allowed|report/);
    const { page } = await open(site, "admin/report");
    await eventually(() => site.log).toContain("api/allowed");
    const name = await page.evaluate(() =>
      fetch("/api/report", { signal: AbortSignal.timeout(50) }).catch((error) => error.name),
    );
    expect([name, site.count("api/report")]).toEqual(["TimeoutError", 1]);
  });

  test("one that failed is sent again by the loader", async () => {
    const { shows } = await openList(built.hinted, (page) =>
      page.route("**/api/me", (route) => route.abort(), { times: 1 }),
    );
    await shows({ user: "api/me #1" });
  });

  test("after the first page, fetch and XMLHttpRequest are the browser's own again", async () => {
    const { page } = await openList(built.hinted);
    await eventually(() => page.evaluate(() => `${fetch}`)).toContain("[native code]");
    expect(await page.evaluate(() => `${XMLHttpRequest.prototype.open}`)).toContain(
      "[native code]",
    );
  });
});

describe("preloadVisibleLinks", () => {
  const itemRequests = ({ log }) => log.filter((name) => name.startsWith("api/items"));

  test("fetches files for the Links that stay in view, and not those scrolled past or opted out", async () => {
    const { site, page } = await openList(built.hinted);
    await page.evaluate(() => void preloadVisibleLinks());
    await eventually(() => site.log).toEqual(expect.arrayContaining(ITEM_FILES));
    await page.evaluate(async () => {
      // An observer that is made later is told later, and in the same task.
      const link = document.getElementById("report");
      link.scrollIntoView();
      await new Promise((seen) => new IntersectionObserver(seen).observe(link));
      scrollTo(0, document.body.scrollHeight);
    });
    await pause(400);
    expect(site.log.filter((name) => /Report|Broken|api\/items/.test(name))).toEqual([]);
    await page.locator("#report").scrollIntoViewIfNeeded();
    await eventually(() => site.log).toContain("Report.js");
    expect(site.log).not.toContain("api/allowed");
  });

  test("finds the Links on Preact 10 too", async () => {
    const alias = { preact: resolve("node_modules/preact10") };
    const { site, page } = await openList(
      await build({ resolve: { alias }, plugins: [signpost()] }),
    );
    await page.evaluate(() => void preloadVisibleLinks());
    await eventually(() => site.log).toEqual(expect.arrayContaining(ITEM_FILES));
  });

  test("with data, loads two at a time and needs no plugin", async () => {
    const { site, page, shows } = await openList(built.plain);
    const release = site.hold(/api\/items/);
    await page.evaluate(() => void preloadVisibleLinks({ data: true }));
    await eventually(() => itemRequests(site)).toHaveLength(2);
    await pause(400);
    expect(itemRequests(site)).toHaveLength(2);
    release();
    await eventually(() => itemRequests(site)).toHaveLength(4);
    await page.getByText("Item 3").click();
    await shows({ heading: "api/items/3?tab=main #1" });
    expect(itemRequests(site)).toHaveLength(4);
  });

  test("waits for a pending navigation, and sees Links that render later", async () => {
    const site = await host(built.hinted);
    const release = site.hold(/api\/me/);
    const { page } = await open(site);
    await page.waitForFunction(() => window.router);
    await page.evaluate(() => void preloadVisibleLinks());
    const refuse = site.hold(/allowed/);
    site.answers["api/allowed"] = "no";
    await page.evaluate(() => {
      const stop = router.onNavigated(() => {
        stop();
        router.navigate("/admin/report");
      });
    });
    release();
    await eventually(() => site.log).toContain("api/allowed");
    await pause(400);
    expect(site.log).not.toContain("Item.js");
    refuse();
    await eventually(() => site.log).toContain("Item.js");
  });

  test.each([
    ["once undone", () => preloadVisibleLinks({ data: true })()],
    [
      "under Save-Data",
      () => {
        Object.defineProperty(navigator, "connection", { value: { saveData: true } });
        preloadVisibleLinks({ data: true });
      },
    ],
  ])("does nothing %s", async (_, start) => {
    const { site, page } = await openList(built.hinted);
    const before = [...site.log];
    await page.evaluate(start);
    await pause(500);
    expect(site.log).toEqual(before);
  });
});

describe("reloadOnChunkError, after a deploy", () => {
  const NEW_RELEASE = { ran: ["Card", "Item", "new release"] };
  async function openBeforeDeploy() {
    const tab = await openList(built.hinted);
    tab.site.folder = built.next;
    return tab;
  }

  test("keeps the destination's query, hash and state, under hash history too", async () => {
    const site = await host(await build(HASH_HISTORY));
    const { page, shows } = await open(site);
    await shows({ heading: "List" });
    site.folder = await build({ ...HASH_HISTORY, plugins: [newRelease] });
    await page.evaluate(() => void router.navigate("/items/7?tab=a#b", { historyState: 5 }));
    await shows(NEW_RELEASE);
    expect(await page.evaluate(() => router.location.value)).toMatchObject({
      href: "#/items/7?tab=a#b",
      state: 5,
    });
  });

  test("works in a tab that was itself reloaded", async () => {
    const { site, page, shows } = await openList(built.hinted);
    await page.reload();
    await shows({ heading: "List" });
    site.folder = built.next;
    await page.evaluate(() => void router.navigate("/items/7"));
    await shows(NEW_RELEASE);
  });

  test("lets the user try again from the error view", async () => {
    const { site, page, shows } = await openList(built.hinted);
    site.gone = /Item\.js/;
    await page.click(".item");
    await shows({ heading: "Failed" });
    Object.assign(site, { gone: undefined, folder: built.next });
    await page.click("#retry");
    await shows(NEW_RELEASE);
  });

  test("goes on after a blocker has been answered, which does not ask again", async () => {
    const { page, shows } = await openBeforeDeploy();
    page.on("dialog", () => expect.unreachable("the browser asked"));
    await page.evaluate(() => void Object.assign(blocking.list, { value: true }));
    await page.click(".item");
    await page.locator("#proceed").dispatchEvent("click");
    await shows(NEW_RELEASE);
  });

  test("does not go past a blocker that lets the navigation through, but not an unload", async () => {
    const { site, page, shows } = await openBeforeDeploy();
    await page.evaluate(() => void Object.assign(blocking.shell, { value: (to) => !to }));
    await page.click(".item");
    await shows({ heading: "Failed" });
    await pause(300);
    expect(site.count("page")).toBe(1);
  });

  test.each([
    [
      "for a preload",
      (page) => page.evaluate(() => routes.items.item.preload({ id: "7" })),
      "List",
    ],
    [
      "offline",
      async (page) => {
        await page.context().setOffline(true);
        await page.evaluate(() => router.navigate("/broken"));
      },
      "Failed",
    ],
    [
      "once undone",
      (page) => page.evaluate(() => stopReloading() ?? router.navigate("/items/7")),
      "Failed",
    ],
  ])("loads no document %s", async (_, act, heading) => {
    const { site, page, shows } = await openBeforeDeploy();
    await act(page);
    await pause(300);
    await shows({ heading });
    expect(site.count("page")).toBe(1);
  });
});

test("with an import map and no bundler, the router is one request", async () => {
  const imports = {
    preact: "preact/dist/preact.mjs",
    "preact/hooks": "preact/hooks/dist/hooks.mjs",
    "@preact/signals": "@preact/signals/dist/signals.mjs",
    "@preact/signals-core": "@preact/signals-core/dist/signals-core.mjs",
  };
  imports["preact-signpost"] = installed("preact-signpost/bundle").split("node_modules/").at(-1);
  for (const name in imports) imports[name] = `/node_modules/${imports[name]}`;
  writeFileSync(
    join(root, "no-bundler.html"),
    `<!doctype html><script type="importmap">${JSON.stringify({ imports })}</script>
    <script type="module">
      import { h, render } from "preact";
      import * as signpost from "preact-signpost";
      const item = signpost.createRoute({ routePattern: "/items/[id]", renderComponent: ({ id }) => h("h1", null, id) });
      render(h(signpost.Router, { routes: { item } }, h(item.Link, { id: "7" }, "Seven")), document.body);
      window.names = Object.keys(signpost);
    </script>`,
  );
  const urls = [];
  const { page, shows } = await open(await host(root), "no-bundler.html", (tab) =>
    tab.on("request", (request) => urls.push(request.url())),
  );
  await page.getByText("Seven").click();
  await shows({ heading: "7" });
  expect(urls.filter((url) => url.includes("preact-signpost"))).toHaveLength(1);
  expect(await page.evaluate("names")).toEqual(Object.keys(await import("preact-signpost")).sort());
});
