// The recipe for Paraglide's URL functions, on that library.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { createMemoryHistory, createRoute, createRouter } from "preact-signpost";
import { beforeAll, expect, test } from "vitest";
import { otherPlugins } from "../support/consumer.ts";
import { read, samplesOf, writeAppFiles } from "../support/samples.ts";

// There, what Paraglide writes can import its package.
const folder = resolve("tests/plugins/.tmp/paraglide");
const page = (routePattern) => createRoute({ routePattern, renderComponent: () => null });
const routes = {
  home: page("/[lang]"),
  product: page("/[lang]/products/[id]"),
  help: page("/[lang]/help"),
};
let rewrite;

beforeAll(async () => {
  const { paraglide } = await otherPlugins();
  rmSync(folder, { recursive: true, force: true });
  writeAppFiles(samplesOf(read("docs/recipes/languages.md")), folder);
  const project = `${folder}/project.inlang`;
  mkdirSync(project);
  writeFileSync(
    `${project}/settings.json`,
    JSON.stringify({ baseLocale: "en", locales: ["en", "de"], modules: [] }),
  );
  const localised = (pattern, de) => ({
    pattern,
    localized: [
      ["de", de],
      ["en", pattern],
    ],
  });
  await paraglide.compile({
    project,
    outdir: `${folder}/src/paraglide`,
    strategy: ["url", "baseLocale"],
    urlPatterns: [
      localised("/products/:id", "/de/produkte/:id"),
      localised("/:path(.*)?", "/de/:path(.*)?"),
    ],
  });
  ({ rewrite } = await import(/* @vite-ignore */ `${folder}/src/rewrite.tsx`));
});

test.each([
  ["home", { lang: "en" }, "/app/"],
  ["home", { lang: "de" }, "/app/de/"],
  ["help", { lang: "de" }, "/app/de/help"],
  ["product", { lang: "en", id: "5" }, "/app/products/5"],
  ["product", { lang: "de", id: "é/b" }, "/app/de/produkte/%C3%A9%2Fb"],
])("%s with %j has the URL %s, which reads back", async (name, params, href) => {
  const history = createMemoryHistory(`https://shop.example${href}?n=1#x`);
  const router = createRouter({ routes, rewrite, history, base: "/app" });
  expect((await router.load()).status).toBe(200);
  expect(router.matches.value).toMatchObject([{ pattern: routes[name].pattern, params, href }]);
  expect(routes[name].href({ ...params, queryParams: { n: 1 }, urlHash: "x" })).toBe(
    `${href}?n=1#x`,
  );
});
