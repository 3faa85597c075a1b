import { resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { signpost } from "../../src/vite/index.ts";
import { productionAlias } from "../../vite.config.ts";
import { useScratchFolder } from "../support/consumer.ts";
import { pause, startEngine } from "../support/fixture.ts";
import { host } from "../support/host.ts";
import { buildShop, eventually, newRelease, shownBy } from "../support/shop.ts";

const scratch = useScratchFolder();
const built = {};
let engine;

beforeAll(async () => {
  const config = { root: resolve("tests/package/shop"), resolve: { alias: productionAlias } };
  built.plain = await buildShop(scratch, config);
  built.hinted = await buildShop(scratch, { ...config, plugins: [signpost()] });
  built.next = await buildShop(scratch, { ...config, plugins: [signpost(), newRelease] });
  engine = await startEngine();
});
afterAll(() => engine?.close());

async function open(site, path) {
  const tab = await engine.newTab();
  await tab.goto(site.url + path);
  const shows = (expected) => eventually(() => shownBy(tab.run)).toMatchObject(expected);
  return { ...tab, shows };
}

const ITEM = ["Card.css", "Card.js", "Item.css", "Item.js", "api/items/7?tab=main", "api/me"];
const repeated = ({ log }) => log.filter((name, index) => log.indexOf(name) < index);

test("a deep link asks for its files and data before the entry has arrived, and for none twice", async () => {
  const site = await host(built.hinted);
  const release = site.hold(/^index\.js/);
  const opening = open(site, "items/7");
  await eventually(() => site.log).toEqual(expect.arrayContaining(ITEM));
  release();
  await (await opening).shows({ user: "api/me #1", heading: "api/items/7?tab=main #1", color: 3 });
  expect(repeated(site)).toEqual([]);
});

test("a navigation asks for its files beside its guard, runs none before it, and asks for none twice", async () => {
  const site = await host(built.hinted);
  const tab = await open(site, "");
  await tab.shows({ heading: "List" });
  const release = site.hold(/allowed/);
  await tab.run(() => void router.navigate("/admin/report"));
  const files = ["Admin.css", "Admin.js", "Card.css", "Card.js", "Report.js"];
  await eventually(() => site.log).toEqual(expect.arrayContaining(files));
  await pause(200);
  await tab.shows({ heading: "List", color: 1, ran: [] });
  release();
  await tab.shows({ heading: "api/report #1", color: 2, ran: ["Admin", "Card", "Report"] });
  expect(repeated(site)).toEqual([]);
});

test("an early response that a guard left unused is not given to a later visit", async () => {
  const site = await host(built.hinted);
  site.answers["api/allowed"] = "no";
  const tab = await open(site, "admin/report");
  await tab.shows({ heading: "List", user: "api/me #1", color: 1, ran: [] });
  site.answers["api/allowed"] = "yes";
  await tab.run(() => void router.navigate("/admin/report"));
  await tab.shows({ heading: "api/report #2" });
});

test("the files of links in view are fetched once, and do not run", async () => {
  const site = await host(built.hinted);
  const tab = await open(site, "");
  await tab.shows({ heading: "List" });
  await tab.run(() => void preloadVisibleLinks());
  await eventually(() => site.log).toEqual(expect.arrayContaining(ITEM.slice(0, 4)));
  await pause(200);
  await tab.shows({ color: 1, ran: [] });
  await tab.click(".item");
  await tab.shows({ heading: "api/items/1?tab=main #1", color: 3 });
  expect(repeated(site)).toEqual([]);
});

describe("reloadOnChunkError", () => {
  test.each([
    ["a 404", false],
    ["the app's page", true],
  ])("loads the new release when a chunk is answered with %s", async (_, hasNo404) => {
    const site = Object.assign(await host(built.hinted), { hasNo404 });
    const tab = await open(site, "");
    await tab.shows({ heading: "List" });
    site.folder = built.next;
    await tab.click(".item");
    await tab.shows({ ran: ["Card", "Item", "new release"], color: 3, errorViews: 0 });
    expect([site.count("page"), await tab.run(() => location.pathname)]).toEqual([2, "/items/1"]);
    await tab.run(() => history.back());
    await tab.shows({ heading: "List" });
  });

  test("starts the destination at the top, and Back restores the page that was left", async () => {
    const site = await host(built.hinted);
    const tab = await open(site, "");
    await tab.shows({ heading: "List" });
    site.folder = built.next;
    await tab.run(() => scrollTo(0, 700));
    await tab.run(() => void router.navigate("/items/7"));
    await tab.shows({ color: 3 });
    await pause(500);
    expect(await tab.run(() => scrollY)).toBe(0);
    await tab.run(() => history.back());
    await tab.shows({ heading: "List" });
    await eventually(() => tab.run(() => scrollY)).toBe(700);
  });

  test.each(["Item.js", "Card.js", "Item.css"])(
    "tries once for a missing %s, and then shows the error view",
    async (file) => {
      const site = await host(built.plain);
      const tab = await open(site, "");
      await tab.shows({ heading: "List" });
      site.gone = new RegExp(file);
      await tab.click(".item");
      await tab.shows({ heading: "Failed" });
      await pause(500);
      expect(site.count("page")).toBe(2);
    },
  );

  test("leaves an error that the module throws to the error view", async () => {
    const site = await host(built.hinted);
    const tab = await open(site, "");
    await tab.shows({ heading: "List" });
    await tab.click("#broken");
    await tab.shows({ heading: "Failed" });
    expect(site.count("page")).toBe(1);
  });
});
