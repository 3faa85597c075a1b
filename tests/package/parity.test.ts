// The Vite plugin changes nothing but time. Each app is built with it and without, and must show
// the same text, report the same errors and make the same requests in Chromium.
import { cpSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { createLogger } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { signpost } from "../../src/vite/index.ts";
import { productionAlias } from "../../vite.config.ts";
import { launchChromium, newTab } from "../support/chromium.ts";
import { otherPlugins, useScratchFolder } from "../support/consumer.ts";
import { host } from "../support/host.ts";
import { buildShop, eventually } from "../support/shop.ts";

const APP = "tests/package/parity";
const POST = "api/posts/7";
const scratch = useScratchFolder();
let browser;
let usual;

beforeAll(async () => {
  browser = await launchChromium();
  usual = await buildBoth();
});
afterAll(() => browser?.close());

const source = (name) => readFileSync(join(APP, name), "utf8");

/** Builds the app with these files replaced. `list` puts our plugin, or nothing, among others. */
async function buildBoth(files = {}, list = (ours) => [ours]) {
  const root = mkdtempSync(join(scratch, "app-"));
  cpSync(APP, root, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
  symlinkSync(resolve("node_modules"), join(root, "node_modules"), "junction");

  const said = [];
  const warn = (text) => text.startsWith("signpost") && said.push(text);
  const build = (plugins) =>
    buildShop(scratch, {
      root,
      plugins,
      resolve: { alias: productionAlias },
      customLogger: { ...createLogger("silent"), warn },
    });
  return { plain: await build(list()), hinted: await build(list(signpost())), said };
}

/** Opens a deep link, and then goes to another lazy page. */
async function visit(folder, isEarly, { path = "posts/7", api = {}, globals = {}, afterwards }) {
  const site = await host(folder);
  const answered = [];
  for (const [name, handler] of Object.entries({ [POST]: answer(() => "post"), ...api })) {
    site.answers[name] = (request, response) => answered.push(handler(request, response));
  }
  const context = await browser.newContext();
  onTestFinished(() => context.close());
  const page = await context.newPage();
  page.setDefaultTimeout(15_000);
  const errors = [];
  const note = (text) => errors.push(text.replaceAll(site.url, "/"));
  page.on("pageerror", (error) => note(error.message));
  // Chromium also logs each failed request, and those are counted below.
  page.on("console", (line) => /status of \d+/.test(line.text()) || note(line.text()));
  for (const [name, value] of Object.entries(globals)) {
    await page.addInitScript(`window.${name} = ${value}`);
  }

  // The early request is answered before the app starts, as on a slow network.
  const release = site.hold(/^index.*\.js/);
  await page.goto(site.url + path, { waitUntil: "commit" });
  if (isEarly) await eventually(() => answered).toHaveLength(1);
  release();

  const heading = page.locator("h1");
  const text = await heading.textContent();
  const color = await heading.evaluate((element) => getComputedStyle(element).color);
  await page.evaluate(() => navigate("/about"));
  const next = await page.locator("h2").textContent();
  const later = await afterwards?.(page, site);
  return { seen: { text, color, next, later, errors }, requests: site.log.toSorted() };
}

/** `again` lists the early requests whose responses cannot be used, and so are sent once more. */
async function expectParity({ plain, hinted }, { text, again = [], isEarly = true, ...options }) {
  const [without, withIt] = await Promise.all([
    visit(plain, false, options),
    visit(hinted, isEarly, options),
  ]);
  expect(without.seen).toMatchObject({ text: text ?? "200 post", next: "About" });
  expect(withIt.seen).toEqual(without.seen);
  expect(withIt.requests).toEqual([...without.requests, ...again].sort());
  return withIt.seen;
}

/** A handler that answers with what `read` makes of the request's headers: a text, or a status. */
function answer(read, headers = {}) {
  return (request, response) => {
    const result = read(request.headers);
    const [status, body] = typeof result === "number" ? [result, "refused"] : [200, result];
    const usualHeaders = { "Content-Type": "application/json", "Cache-Control": "no-store" };
    response.writeHead(status, { ...usualHeaders, ...headers }).end(body);
  };
}

const redirectTo = (path) => (_, response) => response.writeHead(302, { Location: path }).end();

describe("the layout of the files", () => {
  const main = source("main.js").replace(/^import .*routes.*\n/m, "");

  test("routes in a module of their own", () => expectParity(usual, {}));

  test("routes and render() in one module", async () => {
    // With no guard to wait for, the loader runs inside render().
    const whole =
      source("routes.js").replace("    guard,\n", "") + main.replace("h, render", "render");
    await expectParity(await buildBoth({ "main.js": whole }), {});
  });

  test("routes that are imported on demand", async () => {
    const lazy = main.replace(/^render.*/m, 'import("./routes.js").then(({ routes }) => { $& });');
    await expectParity(await buildBoth({ "main.js": lazy }), {});
  });

  test("a request that starts as the routes import its module", () =>
    expectParity(usual, {
      globals: {
        onImport: () => {
          window.post = fetch("/api/posts/7");
        },
        request: () => window.post,
      },
    }));

  test("a route that a helper makes, beside one with a param", async () => {
    const built = await buildBoth({
      "routes.js": `${source("routes.js")}
        import { page } from "./page.js";
        routes.create = page("/posts/new", "New");`,
      "page.js": `import { h } from "preact";
        import { createRoute } from "preact-signpost";
        export const page = (routePattern, title) =>
          createRoute({ routePattern, renderComponent: () => h("h1", null, title) });`,
    });
    await expectParity(built, { path: "posts/new", text: "New", isEarly: false });
    await expectParity(built, {});
    expect(built.said).toEqual([expect.stringContaining("page.js:4:25 (routePattern)")]);
  });

  test("a policy in the HTML that allows no inline script", async () => {
    const policy = `<meta http-equiv="Content-Security-Policy" content="script-src 'self'">`;
    const html = source("index.html").replace("<title>", `${policy}<title>`);
    const built = await buildBoth({ "index.html": html });
    await expectParity(built, { isEarly: false });
    expect(built.said).toEqual([expect.stringContaining("Content Security Policy")]);
  });
});

describe("a session that is renewed before the loader runs", () => {
  const RENEWALS = {
    POST: () => fetch("/api/session", { method: "POST" }),
    "a Request": () => fetch(new Request("/api/session", { method: "PUT" })),
    GET: () => fetch("/api/session"),
    "XHR POST": () =>
      new Promise((onload) => {
        const request = Object.assign(new XMLHttpRequest(), { onload });
        request.open("post", "/api/session");
        request.send();
      }),
    "XHR GET": () =>
      new Promise((onload) => {
        const request = Object.assign(new XMLHttpRequest(), { onload });
        request.open("GET", "/api/session");
        request.send();
      }),
    "document.cookie": () => void Object.assign(document, { cookie: "user=Ann; Path=/" }),
  };
  const ann = answer(() => "for Ann");
  const WITHOUT_SESSION = {
    "a 401": answer(() => 401),
    "a visitor's page": answer(() => "for a visitor"),
    "a visitor's page that varies by cookie": answer(() => "for a visitor", { Vary: "Cookie" }),
    "a redirect": redirectTo("/api/sign-in"),
  };

  test.each([
    ["POST", "onImport", "a 401"],
    ["GET", "onImport", "a 401"],
    ["XHR GET", "onImport", "a 401"],
    ["POST", "onImport", "a visitor's page"],
    ["a Request", "onGuard", "a visitor's page"],
    ["XHR POST", "onImport", "a visitor's page"],
    ["XHR POST", "onGuard", "a visitor's page"],
    ["document.cookie", "onImport", "a visitor's page"],
    ["GET", "onGuard", "a visitor's page that varies by cookie"],
    ["XHR GET", "onImport", "a visitor's page that varies by cookie"],
    ["GET", "onImport", "a redirect"],
  ])("by %s, in %s, where the early answer is %s", (how, when, early) =>
    expectParity(usual, {
      globals: { [when]: RENEWALS[how] },
      api: {
        "api/session": answer(() => "", { "Set-Cookie": "user=Ann; Path=/; HttpOnly" }),
        [POST]: (request, response) =>
          (request.headers.cookie ? ann : WITHOUT_SESSION[early])(request, response),
      },
      text: "200 for Ann",
      again: early === "a redirect" ? [POST, "api/sign-in"] : [POST],
    }),
  );
});

describe("the API's answer", () => {
  /** Sends half of a body, and the rest after `delay`, if there is one. */
  const slowly = (delay) => (_, response) => {
    response.writeHead(200, { "Content-Type": "application/json" }).write("po");
    if (delay) setTimeout(() => response.end("st"), delay);
  };
  const abortInBody = async (url) => {
    const controller = new AbortController();
    const response = await fetch(url, { signal: controller.signal });
    setTimeout(() => controller.abort(), 20);
    return response;
  };

  test.each([
    ["a 401", answer(() => 401), { text: "401 refused", again: [POST] }],
    ["a 500", answer(() => 500), { text: "500 refused", again: [POST] }],
    ["a redirect", redirectTo("/api/moved"), { text: "200 api/moved #1 from /api/moved" }],
    ["one that varies by cookie", answer(() => "post", { Vary: "Accept-Encoding, Cookie" }), {}],
    ["one that sets a cookie", answer(() => "post", { "Set-Cookie": "seen=1; HttpOnly" }), {}],
    [
      "after a guard's own GET",
      answer(() => "post"),
      { globals: { onGuard: () => fetch("/api/a") } },
    ],
    ["a slow body", slowly(400), {}],
    ["a body that is aborted", slowly(), { globals: { request: abortInBody }, text: "AbortError" }],
  ])("%s", (_, handler, options) => expectParity(usual, { api: { [POST]: handler }, ...options }));
});

describe("the request's options", () => {
  const negotiate = answer(
    ({ accept, authorization = "", referer, "content-type": type }) =>
      `version ${/version=(\d)/.exec(accept + type)?.[1] ?? 1}${authorization}${referer ? "" : "?"}`,
    { Vary: "Accept" },
  );

  test.each([
    [{ headers: { Accept: "application/json, text/plain, */*" } }, "version 1", 1],
    [{ headers: { Accept: "text/html;q=0.5, Application/JSON; charset=utf-8" } }, "version 1", 1],
    [{ credentials: "include", priority: "high" }, "version 1", 1],
    [{ headers: { Accept: "application/json; version=2" } }, "version 2", 2],
    [{ headers: { Accept: "*/*;version=2" } }, "version 2", 2],
    [{ headers: { Accept: "application/json;q=0.1, text/csv" } }, "version 1", 2],
    [{ headers: { "Content-Type": "application/json; version=2" } }, "version 2", 2],
    [{ headers: { Authorization: ", for Ann" } }, "version 1, for Ann", 2],
    [{ referrerPolicy: "no-referrer" }, "version 1?", 2],
  ])("%j gets %s, with %i requests", (init, text, count) =>
    expectParity(usual, {
      api: { [POST]: negotiate },
      globals: { request: `(url) => fetch(url, ${JSON.stringify(init)})` },
      text: `200 ${text}`,
      again: count > 1 ? [POST] : [],
    }),
  );
});

describe("other plugins", () => {
  let others;
  beforeAll(async () => {
    others = await otherPlugins();
  });
  const gzip = () => others.compression({ algorithms: ["gzip"], logLevel: "silent" });
  const legacy = (options) =>
    others.legacy({ targets: "chrome 100", polyfills: false, ...options });

  test.each([
    ["after ours", (ours) => [ours, others.sri()]],
    ["before ours", (ours) => [others.sri(), ours]],
    ["with compression", (ours) => [gzip(), others.sri(), ours]],
  ])("Subresource Integrity, %s", async (_, list) => {
    const built = await buildBoth({}, list);
    expect(readFileSync(join(built.hinted, "index.html"), "utf8")).toContain("integrity=");
    await expectParity(built, {});
    expect(built.said).toEqual([expect.stringContaining("integrity")]);
  });

  test("Subresource Integrity leaves a navigation's files to load beside its guard", async () => {
    const { hinted } = await buildBoth({}, (ours) => [others.sri(), ours]);
    const site = await host(hinted);
    const page = await newTab(browser);
    await page.goto(`${site.url}about`);
    await page.evaluate(() => {
      window.onGuard = () => new Promise(() => {});
      navigate("/posts/7");
    });
    await eventually(() => site.log).toEqual(expect.arrayContaining(["Post.js", "Post.css"]));
  });

  test("compression", async () => {
    const built = await buildBoth({}, (ours) => [ours, gzip()]);
    await expectParity(built, {});
    expect(built.said).toEqual([]);
  });

  test("a legacy build beside the modern one", async () => {
    const built = await buildBoth({}, (ours) => [legacy(), ours]);
    await expectParity(built, {});
    expect(built.said).toEqual([]);
  });

  test("a legacy build alone", async () => {
    const built = await buildBoth({}, (ours) => [ours, legacy({ renderModernChunks: false })]);
    await expectParity(built, { isEarly: false });
    expect(built.said).toEqual([expect.stringContaining("not ES modules")]);
  });

  test("a service worker, which serves the second visit", async () => {
    const workbox = { inlineWorkboxRuntime: true, mode: "development", disableDevLogs: true };
    const pwa = () => others.VitePWA({ manifest: false, injectRegister: false, workbox });
    const { later } = await expectParity(await buildBoth({}, (ours) => [pwa(), ours]), {
      async afterwards(page, site) {
        await page.evaluate(async () => {
          await navigator.serviceWorker.register("/sw.js");
          await navigator.serviceWorker.ready;
        });
        const response = await page.goto(`${site.url}posts/7`);
        return [response.fromServiceWorker(), await page.locator("h1").textContent()];
      },
    });
    expect(later).toEqual([true, "200 post"]);
  });
});
