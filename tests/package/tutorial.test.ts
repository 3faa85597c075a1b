import { join, resolve } from "node:path";
import { preview } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium, newTab } from "../support/chromium.ts";
import { install, locked, packed, run, useScratchFolder } from "../support/consumer.ts";
import { read, samplesOf, writeAppFiles } from "../support/samples.ts";

const scratch = useScratchFolder();

test("each step of the tutorial builds in Vite's template, and its app works", {
  timeout: 300_000,
}, async () => {
  const { tarball } = await packed();
  const root = join(scratch, "books");
  run(
    `node "${resolve("node_modules/create-vite/index.js")}" books --template preact-ts --no-interactive`,
    scratch,
  );
  const packages = ["preact", "@preact/signals", "zod"].map(locked);
  install(root, [`"${tarball}"`, ...packages]);

  const steps = read("docs/guide/tutorial.md").split(/^## /m).slice(1);
  expect(steps).toHaveLength(7);
  for (const step of steps) {
    writeAppFiles(samplesOf(step), root);
    run("npm run build", root);
  }

  expect(read(join(root, "dist/index.html"))).toMatch(/<script>.*add-book/);

  const server = await preview({
    root,
    configFile: false,
    preview: { host: "127.0.0.1", port: 0 },
  });
  const browser = await launchChromium();
  onTestFinished(() => Promise.all([browser.close(), server.close()]));
  const page = await newTab(browser);
  const [home] = server.resolvedUrls.local;
  const listed = () => page.getByRole("listitem").allTextContents();

  await page.goto(home);
  await page.getByLabel("Search").fill("m");
  await page.getByLabel("Unread").check();
  await page.waitForURL(`${home}?q=m&unread=true`);
  await expect.poll(listed).toEqual(["Middlemarch", "Moby-Dick"]);
  await page.getByText("Moby-Dick").click();
  await page.getByText("From 1851, and not read yet.").waitFor();

  await page.getByRole("link", { name: "Add" }).click();
  await page.getByText("Save").click();
  await page.getByText("Give it a title.").waitFor();
  await page.getByText("Give the year.").waitFor();
  await page.getByLabel("Title").fill("Mrs Dalloway");
  await page.getByLabel("Year").fill("1925");
  await page.keyboard.press("Enter");
  await page.locator("h1:focus", { hasText: "Mrs Dalloway" }).waitFor();
  await page.evaluate(() => history.go(-3));
  await expect
    .poll(listed, { timeout: 10_000 })
    .toEqual(["Middlemarch", "Moby-Dick", "Mrs Dalloway"]);

  await page.goto(`${home}books/emma`);
  await page.getByText("No such page").waitFor();
});
