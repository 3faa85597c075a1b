import { type Browser, chromium, type Page } from "playwright-core";
import { findChromium } from "../tests/support/find-chromium.ts";
import { type Blog, hostBlog, type Site } from "./blog-sites.ts";
import { median, printTable, round } from "./report.ts";

const BLOGS = {
  "preact-signpost, with the plugin": { folder: "signpost", hints: "plugin" },
  "preact-signpost, in one file, with the plugin": { folder: "signpost-one-file", hints: "plugin" },
  "preact-signpost": { folder: "signpost" },
  "preact-iso": { folder: "preact-iso" },
  "preact-iso, with hints by hand": { folder: "preact-iso", hints: "by hand" },
  "TanStack Router": { folder: "tanstack" },
} satisfies Record<string, Blog>;

/** Each wait, with the router that ours is compared with, and the target for their ratio. */
const WAITS = [
  { key: "list", label: "The list's first view", rival: "preact-iso", target: 1.02 },
  { key: "deepLink", label: "A deep link to the article", rival: "preact-iso", target: 0.9 },
  { key: "tap", label: "A tap with no hover", rival: "preact-iso", target: 0.45 },
  { key: "back", label: "Back to the list", rival: "TanStack Router", target: 1 },
] as const;

type Waits = Record<(typeof WAITS)[number]["key"], number>;

interface Run {
  name: string;
  site: Site;
  waits: Waits[];
}

// Lighthouse's "slow 4G", and its slowdown for a phone.
const NETWORK = {
  offline: false,
  latency: 150,
  downloadThroughput: 200_000,
  uploadThroughput: 94_000,
};
const CPU_SLOWDOWN = 4;

/** How long a visitor looks at a page before going on. */
const READING_TIME = 1200;

/** A page is there in the first frame that has it laid out, with the user's name above it. */
const WATCH = `
  const whenShown = (selector) => new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error("No " + selector + " in 30 s: " + document.body.innerText)), 30000);
    const look = () =>
      document.querySelector("header")?.textContent && document.querySelector(selector)?.offsetHeight
        ? resolve(performance.now())
        : requestAnimationFrame(look);
    requestAnimationFrame(look);
  });
  window.firstShownAt = whenShown("li a, article");
  window.timeOf = async (act, selector) => {
    const start = performance.now();
    act();
    return (await whenShown(selector)) - start;
  };`;

/** `only` picks the blogs by their names. */
export async function measureWaiting(visits = 15, only = /./): Promise<void> {
  const runs: Run[] = [];
  for (const [name, blog] of Object.entries(BLOGS)) {
    if (only.test(name)) runs.push({ name, site: await hostBlog(blog), waits: [] });
  }
  const browser = await chromium.launch({ executablePath: findChromium() });
  for (let turn = 0; turn < visits; turn++) {
    for (const { site, waits } of turn % 2 ? runs.toReversed() : runs)
      waits.push(await visit(browser, site.origin));
  }
  const version = browser.version();
  await browser.close();
  for (const { site } of runs) site.close();

  const medians = new Map(
    runs.map(({ name, waits }) => [
      name,
      WAITS.map(({ key }) => median(waits.map((one) => one[key]))),
    ]),
  );
  printTable(
    `Waiting, in ms: medians of ${visits} visits in Chromium ${version}, on a slow network and processor`,
    ["", "Script, kB gzipped", ...WAITS.map(({ label }) => label)],
    runs.map(({ name, site }) => [
      name,
      (site.bytes / 1000).toFixed(1),
      ...(medians.get(name) as number[]).map(round),
    ]),
  );

  const ours = runs.map(({ name }) => name).filter((name) => name.startsWith("preact-signpost"));
  const ratios = (name: string): string[] =>
    WAITS.map(({ rival }, wait) => {
      const [own, other] = [name, rival].map((one) => medians.get(one)?.[wait]);
      return own && other ? (own / other).toFixed(2) : "";
    });
  printTable(
    "Our wait, as a share of another router's",
    ["", ...WAITS.map(({ label, rival }) => `${label}, against ${rival}`)],
    [
      ...ours.map((name) => [name, ...ratios(name)]),
      ["The target, with the plugin", ...WAITS.map(({ target }) => target.toFixed(2))],
    ],
  );
}

async function visit(browser: Browser, origin: string): Promise<Waits> {
  const page = await openSlowly(browser, `${origin}/`);
  const list = await page.evaluate<number>("firstShownAt");
  await page.waitForTimeout(READING_TIME);
  const tap = await page.evaluate<number>(
    `timeOf(() => document.querySelector("[href='/posts/7']").click(), "article")`,
  );
  await page.waitForTimeout(READING_TIME / 4);
  const back = await page.evaluate<number>(`timeOf(() => history.back(), "li a")`);
  await page.close();

  const linked = await openSlowly(browser, `${origin}/posts/7`);
  const deepLink = await linked.evaluate<number>("firstShownAt");
  await linked.close();
  return { list, deepLink, tap, back };
}

/** In a new profile, so that nothing is cached. */
async function openSlowly(browser: Browser, url: string): Promise<Page> {
  const page = await browser.newPage();
  const session = await page.context().newCDPSession(page);
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", NETWORK);
  await session.send("Emulation.setCPUThrottlingRate", { rate: CPU_SLOWDOWN });
  page.on("pageerror", (error) => console.error(`${url}: ${error}`));
  await page.addInitScript(WATCH);
  await page.goto(url);
  return page;
}
