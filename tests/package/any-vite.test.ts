// Apps as Preact's starter makes them, which add the package with a plain `npm install`.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launchChromium, newTab } from "../support/chromium.ts";
import { install, packed, run, useScratchFolder, versionIn } from "../support/consumer.ts";
import { host } from "../support/host.ts";

const scratch = useScratchFolder();
let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function createApp(root, { vite, ...dependencies }) {
  cpSync("tests/package/app", root, { recursive: true });
  const manifest = {
    private: true,
    type: "module",
    scripts: { build: "vite build" },
    dependencies,
    devDependencies: { "@preact/preset-vite": "^2.10.0", vite },
  };
  writeFileSync(join(root, "package.json"), JSON.stringify(manifest));
  const { tarball } = await packed();
  install(root, [`"${tarball}"`, "@preact/signals", "zod"]);
}

function build(root, { hasPlugin }) {
  const config = [
    'import preact from "@preact/preset-vite";',
    hasPlugin ? 'import { signpost } from "preact-signpost/vite";' : "",
    `export default { plugins: [preact(), ${hasPlugin ? "signpost()" : ""}] };`,
  ];
  writeFileSync(join(root, "vite.config.js"), config.join("\n"));
  run("npm run build", root);
}

async function expectToRun(root) {
  const site = await host(join(root, "dist"));
  const page = await newTab(browser);
  await page.goto(`${site.url}item/7?page=2`);
  await page.getByText("First item 14").waitFor();
  await page.getByText("Lazy").click();
  await page.getByText("First lazy").waitFor();
  await page.goBack();
  await page.getByText("Page 2").waitFor();
}

const majorOf = (root, name) => Number.parseInt(versionIn(join(root, "node_modules", name)), 10);

test("no optional peer has a range, by which npm could refuse the whole package", () => {
  const { peerDependencies, peerDependenciesMeta } = JSON.parse(
    readFileSync("package.json", "utf8"),
  );
  const ranges = Object.keys(peerDependenciesMeta).map((name) => peerDependencies[name]);
  expect(new Set(ranges)).toEqual(new Set(["*"]));
});

describe.each([
  [6, { "preact-render-to-string": "^5.0.0" }],
  [7, {}],
])("beside Vite %d and Preact 10", (major, others) => {
  const root = join(scratch, `vite-${major}`);
  beforeAll(() => createApp(root, { vite: `^${major}.0.0`, preact: "^10.26.0", ...others }));

  test("an app builds and runs", async () => {
    expect([majorOf(root, "vite"), majorOf(root, "preact")]).toEqual([major, 10]);
    build(root, { hasPlugin: false });
    await expectToRun(root);
  });

  test("the plugin says that it needs Vite 8", () => {
    expect(() => build(root, { hasPlugin: true })).toThrow(
      `needs Vite 8 or later, and this app has Vite ${major}.`,
    );
  });
});

test("beside the newest Vite and Preact, an app builds with the plugin and runs", async () => {
  const root = join(scratch, "newest");
  await createApp(root, { vite: "latest", preact: "latest" });
  build(root, { hasPlugin: true });
  expect(readFileSync(join(root, "dist/index.html"), "utf8")).toMatch(/<script>.*Lazy-/s);
  await expectToRun(root);
});
