import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import preact from "@preact/preset-vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium, newTab } from "../support/chromium.ts";
import {
  copyInstalledApp,
  install,
  locked,
  packed,
  run,
  useScratchFolder,
} from "../support/consumer.ts";
import { serveBuild, serveSource } from "../support/site.ts";
import { COMPILERS, compile } from "../support/typescript.ts";

const scratch = useScratchFolder();
const APP = "tests/package/app";
const { repository, tarball } = await packed();
const HELP_TEXTS = [
  "signpost-devtools",
  "Router devtools",
  "it is less specific",
  "console.warn(`preact-signpost",
  "is not found. It fits",
  "which is not in routes",
  "can never match",
  "matches only itself",
  "will not read back",
  "Make it with createRoute",
];
let browser;

beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

test("publint and attw pass", () => {
  expect(run(`npx publint run "${tarball}" --strict`)).toContain("All good");
  expect(run(`npx attw "${tarball}" --profile esm-only --no-color`)).toMatch(/bundler.*🟢/);
});

test("the tarball holds only what users need", () => {
  const files = run(`tar -tzf "${tarball}"`).trim().split("\n");
  expect(
    files.filter((file) => !/^package\/dist\/.*\.(js|js\.map|d\.ts)$/.test(file)).sort(),
  ).toEqual(["package/LICENSE", "package/README.md", "package/package.json"]);
  expect(files).toEqual(
    expect.arrayContaining(["package/dist/index.d.ts", "package/dist/view/outlet/router.js.map"]),
  );
});

describe.each([
  ["the tarball, on Preact 11 with zod 4", "newest", (root) => copyInstalledApp(APP, root)],
  [
    "a git URL, on Preact 10.25 with zod 3",
    "oldest",
    (root) => {
      cpSync(APP, root, { recursive: true });
      install(root, [
        `"git+file://${repository}"`,
        "preact@10.25.0",
        "@preact/signals@2.0.0",
        "zod@3.24.1",
      ]);
    },
  ],
])("installed from %s", (_, name, createApp) => {
  const root = join(scratch, name);
  beforeAll(() => createApp(root));

  test.each(COMPILERS)("an app compiles on %s, declarations and all", (_, compiler) => {
    expect(compile(compiler, root)).toBe("");
  });

  test("Node can import it", () => {
    expect(
      run(`node -e "import('preact-signpost').then((m) => console.log(typeof m.Router))"`, root),
    ).toBe("function\n");
  });

  test.each([
    ["production", false],
    ["development", true],
  ])("a build for %s has the devtools and the warnings: %s", async (mode, hasHelp) => {
    const site = await serveBuild({ root, configFile: false, mode });
    onTestFinished(site.close);
    const assets = join(site.outDir, "assets");
    const code = readdirSync(assets).map((file) => readFileSync(join(assets, file), "utf8"));
    const found = HELP_TEXTS.filter((text) => code.join().includes(text));
    expect(found).toEqual(hasHelp ? HELP_TEXTS : []);
  });

  test("an app runs", async () => {
    const site = await serveBuild({ root, configFile: false });
    onTestFinished(site.close);
    const page = await newTab(browser);
    await page.goto(site.origin);
    // Elements have no `ontouchstart` here, which Preact 10 goes by.
    const touch = (link) => link.dispatchEvent(new Event("touchstart"));
    await Promise.all([page.waitForRequest(/Lazy/), page.getByText("Lazy").evaluate(touch)]);
    await page.click("a[data-has-ref]");
    await page.locator("h1:focus", { hasText: "First item 14" }).waitFor();
    expect(await page.getAttribute("a[aria-current]", "class")).toBe("nav on");
    await page.getByText("Page 2").click();
    await page.getByText("Page 3").waitFor();
    expect(page.url()).toBe(`${site.origin}/item/7?page=3`);
    for (const [link, heading] of [
      ["Broken", "Failed"],
      ["Lazy", "First lazy"],
    ]) {
      await page.getByText(link).click();
      await page.getByText(heading).waitFor();
    }
    await page.evaluate(() => history.go(-2));
    await page.getByText("Page 3").waitFor();
  });
});

test("with signals-core 1.7, links that come and go leave nothing behind", () => {
  const root = join(scratch, "old-signals");
  install(root, [
    `"${tarball}"`,
    "preact@10.25.0",
    "@preact/signals@2.0.0",
    "@preact/signals-core@1.7.0",
    locked("preact-render-to-string"),
  ]);
  cpSync("tests/package/links-in-node.js", join(root, "links.js"));
  expect(Number(run("node --expose-gc links.js", root))).toBeLessThan(40);
});

test("editing a page under hot reload keeps the app working on the same address", async () => {
  const root = join(scratch, "hot");
  await copyInstalledApp(APP, root);
  cpSync("node_modules/@prefresh", join(root, "node_modules/@prefresh"), { recursive: true });
  const site = await serveSource({ root, configFile: false, plugins: [preact()] });
  onTestFinished(site.close);
  const edit = (file, from, to) =>
    writeFileSync(
      join(root, "src", file),
      readFileSync(join(root, "src", file), "utf8").replace(from, to),
    );

  const page = await newTab(browser);
  const address = `${site.origin}/item/7?page=`;
  await page.goto(`${address}5`);
  await page.getByText("First item 14").waitFor({ timeout: 60_000 });
  await page.waitForLoadState("networkidle");
  let loads = 0;
  page.on("load", () => loads++);

  edit("Item.tsx", "First item", "Second item");
  await page.getByText("Second item 14").waitFor();
  edit("routes.tsx", "first shell", "second shell");
  await page.getByTitle("second shell").waitFor();
  expect(page.url()).toBe(`${address}5`);

  await page.getByText("Page 5").click();
  await page.waitForURL(`${address}6`);
  await page.getByText("Lazy").click();
  await page.getByText("First lazy").waitFor();
  edit("Lazy.tsx", "First", "Second");
  await page.getByText("Second lazy").waitFor();

  // These two are given as `renderComponent: Component`.
  await page.getByText("Direct", { exact: true }).click();
  await page.getByText("First direct 0").click();
  edit("Direct.tsx", "First direct", "Second direct");
  await page.getByText("Second direct 1").waitFor();
  // Vite's watcher drops a change that comes within 50 ms of the last one to the same file.
  await page.waitForTimeout(200);
  edit("Direct.tsx", /(?:Second|first) (direct|frame)/g, "third $1");
  await page.getByTitle("third frame").getByText("third direct 1").waitFor();
  expect(loads).toBe(0);
});
