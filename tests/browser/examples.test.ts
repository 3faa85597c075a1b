import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer, preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium, newTab } from "../support/chromium.ts";

let browser;
let server;
let staticHost;
let serverLog = "";
const origins = {};

beforeAll(async () => {
  const env = { ...process.env, NODE_ENV: "production", PORT: "0", TEST: undefined };
  for (const example of ["server", "prerender"]) {
    execSync(`npx vite build demo/${example}`, { env });
  }
  server = spawn(process.execPath, ["demo/server/dist/server/server.js"], { env });
  server.stderr.on("data", (text) => {
    serverLog += text;
  });
  [origins.server] = /http:[/\d.]+:\d+/.exec(await once(server.stdout, "data"));
  staticHost = await preview({
    root: "demo/prerender",
    logLevel: "error",
    preview: { host: "127.0.0.1", port: 0 },
  });
  origins.prerender = new URL(staticHost.resolvedUrls.local[0]).origin;
  browser = await launchChromium();
});
afterAll(() => Promise.all([browser?.close(), server?.kill(), staticHost?.close()]));

/** Opens a page, and notes the nodes that came in the HTML and every loader call. */
async function open(url, options) {
  const page = await newTab(browser, options);
  const loads = [];
  page.on(
    "console",
    (message) => message.text().startsWith("Fetching") && loads.push(message.text()),
  );
  page.on("dialog", () => expect.unreachable("a script in the data ran"));
  await page.addInitScript(() =>
    document.addEventListener("readystatechange", () => {
      window.served ??= [...document.querySelectorAll("#app :not(script)")];
    }),
  );
  await page.goto(url);
  // A mounted router has added its live region.
  if (options?.javaScriptEnabled !== false) {
    await page.locator("[aria-live]").waitFor({ state: "attached" });
  }
  const keptItsNodes = () =>
    page.evaluate(() => {
      const now = [...document.querySelectorAll("#app *")];
      return (
        now.length > 0 &&
        now.length === served.length &&
        now.every((node, index) => node === served[index])
      );
    });
  return { page, loads, keptItsNodes };
}

describe.each(["server", "prerender"])("the %s example", (example) => {
  test.each(["/notes/markup", "/notes/markup?utm_source=m#x"])(
    "hydrates %s with the same nodes and no loader, then navigates in-app",
    async (path) => {
      const { page, loads, keptItsNodes } = await open(origins[example] + path);
      expect([
        await keptItsNodes(),
        loads,
        await page.title(),
        await page.textContent("article p"),
      ]).toEqual([
        true,
        [],
        "</title> is only text",
        "So are </script><script>alert(1)</script> and $&.",
      ]);
      await page.click("nav a");
      await page.getByText("All notes").waitFor();
      expect([loads, await page.title(), await page.evaluate(() => served[0].isConnected)]).toEqual(
        [["Fetching the titles"], "Field notes", true],
      );
    },
  );

  test("links a lazy page's stylesheet and script, and on no other page", async () => {
    const linksAt = async (path) => {
      const { page } = await open(origins[example] + path, { javaScriptEnabled: false });
      const links = await page.$$eval("head link[href*='/Note-']", (all) => all.map((a) => a.rel));
      const font = await page.$eval("h1", (heading) => getComputedStyle(heading).fontFamily);
      return [links.sort(), font.includes("Georgia")];
    };
    expect(await linksAt("/notes/fog")).toEqual([["modulepreload", "stylesheet"], true]);
    expect(await linksAt("/")).toEqual([[], false]);
  });

  test("has working links without JavaScript", async () => {
    const { page } = await open(origins[example], { javaScriptEnabled: false });
    await page.getByText("Walking in fog").click();
    await page.getByText("Trust the compass").waitFor();
    expect(await page.title()).toBe("Walking in fog");
  });
});

test("a prerendered page opened with a query that the build never saw is right in text and attributes", async () => {
  const { page, loads } = await open(`${origins.prerender}/?reversed`);
  const links = await page.$$eval("li a", (links) =>
    links.map((link) => `${link.pathname} ${link.text}`),
  );
  expect(links).toEqual([
    "/notes/markup </title> is only text",
    "/notes/fog Walking in fog",
    "/notes/cairns Reading cairns",
  ]);
  expect([loads, await page.locator("[aria-live]").count()]).toEqual([["Fetching the titles"], 1]);
});

test.each([
  ["/notes/none", 404],
  ["/notes/broken", 500],
  ["/?reversed=maybe", 400],
  ["//host/x", 404],
  ["/notes/%", 404],
])("the server answers %s with %d, and that page hydrates too", async (path, status) => {
  const response = await fetch(origins.server + path);
  expect([response.status, (await response.text()).includes("database")]).toEqual([status, false]);
  const { loads, keptItsNodes } = await open(origins.server + path);
  expect([await keptItsNodes(), loads]).toEqual([true, []]);
  if (status === 500) expect(serverLog).toContain("The database is down.");
});

test("the server sends a redirect's Location", async () => {
  const response = await fetch(`${origins.server}/latest`, { redirect: "manual" });
  expect([response.status, response.headers.get("location")]).toEqual([302, "/notes/markup"]);
});

test("the server example renders and hydrates on Vite's dev server", async () => {
  const vite = await createServer({
    root: "demo/server",
    logLevel: "error",
    server: { host: "127.0.0.1", port: 0 },
  });
  onTestFinished(() => vite.close());
  await vite.listen();
  const [url] = vite.resolvedUrls.local;
  expect((await fetch(`${url}notes/none`)).status).toBe(404);
  const { page, loads, keptItsNodes } = await open(`${url}notes/fog`);
  expect([await page.title(), await keptItsNodes(), loads]).toEqual(["Walking in fog", true, []]);
});

test("the browser's bundle has no server code", () => {
  const read = (folder) =>
    readdirSync(folder)
      .map((name) => readFileSync(`${folder}/${name}`, "utf8"))
      .join();
  expect(readFileSync("demo/server/dist/server/server.js", "utf8")).toContain("Cannot dehydrate");
  expect(read("demo/server/dist/client/assets")).not.toContain("Cannot dehydrate");
});
