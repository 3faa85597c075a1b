import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { read, samplesOf, writeAppFiles } from "../support/samples.ts";

const folder = resolve(".tmp/recipes", `${process.env.BUILD}-languages`);
rmSync(folder, { recursive: true, force: true });
for (const page of ["languages", "tenants"])
  writeAppFiles(samplesOf(read(`docs/recipes/${page}.md`)), folder);
const importRecipe = (name) => import(/* @vite-ignore */ `${folder}/src/${name}.tsx`);

const template = '<html><head><title></title></head><body><div id="app"></div></body></html>';

describe("the shop in two languages", () => {
  test("prerenders every page in both, from its start", async () => {
    const { prerender } = await importRecipe("main");
    const titles = new Map([["/", undefined]]);
    for (const url of titles.keys()) {
      const { links, head } = await prerender({ url });
      titles.set(url, head.title);
      for (const link of links) if (!titles.has(link)) titles.set(link, undefined);
    }
    expect([...titles]).toEqual([
      ["/", undefined],
      ["/en", undefined],
      ["/de", undefined],
      ["/en/products/5", "Product 5"],
      ["/de/produkte/5", "Produkt 5"],
    ]);
  });

  test.each([
    ["/de/produkte/5", 200, null, '<a hreflang="en" href="/en/products/5"'],
    ["/de/products/5?n=1", 301, "/de/produkte/5?n=1", ""],
    ["/en/produkte/5", 404, null, ""],
  ])("serves %s with %i", async (path, status, location, text) => {
    const { serve } = await importRecipe("server");
    const response = await serve(template)(new Request(`https://shop.example${path}`));
    expect([response.status, response.headers.get("Location"), await response.text()]).toEqual([
      status,
      location,
      expect.stringContaining(text),
    ]);
  });
});

test("each host gets its own tenant, and an unknown one is not found", async () => {
  const handle = (await importRecipe("tenant-server")).serve(template);
  const answers = ["acme", "zenith", "other"].map(async (name) => {
    const response = await handle(new Request(`https://${name}.shop.example/`));
    return [response.status, /<h1>(.*?)</.exec(await response.text())?.[1]];
  });
  expect(await Promise.all(answers)).toEqual([
    [200, "Acme"],
    [200, "Zenith"],
    [404, undefined],
  ]);
});
