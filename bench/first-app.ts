import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { gzipSync } from "node:zlib";
import { type Browser, chromium } from "playwright-core";
import { findChromium } from "../tests/support/find-chromium.ts";
import { bundle, ISOLATED } from "./browser.ts";
import { median, printTable, round } from "./report.ts";

const APPS = {
  "preact-signpost": "signpost",
  "preact-iso": "preact-iso",
  "TanStack Router": "tanstack",
};
const ROUNDS = 11;

// Lighthouse's "slow 4G", and its slowdown for a phone.
const NETWORK = {
  offline: false,
  latency: 150,
  downloadThroughput: 200_000,
  uploadThroughput: 94_000,
};
const CPU_SLOWDOWN = 4;

/** Notes when each list is laid out, in the first frame that has it. */
const WATCH = `
  window.whenListed = () => new Promise((resolve) => {
    const look = () => document.querySelector("li a")?.offsetHeight ? resolve(performance.now()) : requestAnimationFrame(look);
    requestAnimationFrame(look);
  });
  window.listedAt = whenListed();`;

export async function measureFirstApp(): Promise<void> {
  const scripts = new Map<string, Buffer>();
  for (const app of Object.values(APPS)) {
    scripts.set(app, gzipSync(await bundle(`first/${app}`), { level: 9 }));
  }
  let served = "";
  const server = createServer(({ url = "" }, response) => {
    if (url === "/app.js") {
      const headers = { "Content-Type": "text/javascript", "Content-Encoding": "gzip" };
      response.writeHead(200, headers).end(scripts.get(served));
    } else if (url.startsWith("/api")) {
      const items = Array.from({ length: 50 }, (_, id) => ({ id, name: `Item ${id}` }));
      response.end(JSON.stringify(items));
    } else {
      const icon = '<link rel="icon" href="data:,">';
      response
        .writeHead(200, ISOLATED)
        .end(`<!doctype html>${icon}<div id="app"></div><script src="/app.js"></script>`);
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const browser = await chromium.launch({ executablePath: findChromium() });

  const runs = Object.entries(APPS).map(([name, app]) => ({ name, app, visits: [] as number[][] }));
  for (let turn = 0; turn < ROUNDS; turn++) {
    for (const { app, visits } of runs) {
      served = app;
      visits.push(await visit(browser, origin));
    }
  }
  await browser.close();
  server.close();

  printTable(
    "A first app, on a slow network and processor",
    ["", "Script, kB gzipped", "First page, ms", "Back to the list, ms"],
    runs.map(({ name, app, visits }) => [
      name,
      ((scripts.get(app) as Buffer).length / 1000).toFixed(1),
      ...[0, 1].map((column) => round(median(visits.map((times) => times[column] as number)))),
    ]),
  );
}

async function visit(browser: Browser, origin: string): Promise<number[]> {
  const page = await browser.newPage();
  const session = await page.context().newCDPSession(page);
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", NETWORK);
  await session.send("Emulation.setCPUThrottlingRate", { rate: CPU_SLOWDOWN });
  await page.addInitScript(WATCH);
  await page.goto(`${origin}/?page=1`);
  const first = await page.evaluate<number>("listedAt");

  await page.getByText("Item 7", { exact: true }).click();
  await page.getByText("Detail 7").waitFor();
  await page.waitForTimeout(300);
  const back = await page.evaluate<number>(
    "(async () => { const start = performance.now(); history.back(); return (await whenListed()) - start; })()",
  );
  await page.close();
  return [first, back];
}
