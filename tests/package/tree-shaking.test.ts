import { resolve } from "node:path";
import { build } from "vite";
import { expect, test } from "vitest";

/** The files of the built package that end up in the bundle of an app that imports `names`. */
async function modulesFor(names) {
  const entry = {
    name: "entry",
    resolveId: (id) => (id === "entry" ? id : null),
    load: (id) =>
      id === "entry" ? `export ${names} from ${JSON.stringify(resolve("dist/index.js"))}` : null,
  };
  const { output } = await build({
    configFile: false,
    logLevel: "error",
    plugins: [entry],
    build: {
      write: false,
      rolldownOptions: { input: "entry", preserveEntrySignatures: "strict", external: /^@?preact/ },
    },
  });
  return Object.entries(output[0].modules).flatMap(([id, { renderedLength }]) =>
    renderedLength ? id.split("dist/").at(-1) : [],
  );
}

const FIRST_APP = "createRoute, createAsyncRoute, Router";
const OPTIONAL = {
  assetsOf: ["features/ahead/assets-of.js"],
  preloadVisibleLinks: ["features/ahead/visible-links.js", "features/ahead/watch-vnodes.js"],
  reloadOnChunkError: ["features/ahead/chunk-errors.js"],
  createHashHistory: ["base/history/hash.js"],
  createMemoryHistory: ["base/history/memory.js"],
  useBlocker: ["features/blockers/blockers.js"],
  dehydrate: ["features/hydration/dehydrate.js"],
  hydrateApp: ["base/history/memory.js", "features/hydration/hydrate-app.js"],
  interceptLinks: ["features/plain-links/intercept-links.js"],
  createCache: ["features/cache/cache.js", "features/cache/router-cache.js"],
  relativeTo: ["features/relative-links/relative-to.js"],
  createRedirect: ["features/redirect-routes/create-redirect.js"],
  createExternalRoute: ["features/external-routes/create-external-route.js"],
  createRewrite: ["features/rewrite/create-rewrite.js"],
  translatePaths: ["features/rewrite/translate-paths.js", "features/rewrite/translated-tree.js"],
  toUrlPattern: ["features/url-pattern/to-url-pattern.js"],
  useScrollRestoration: ["features/panes/panes.js", "features/panes/use-scroll-restoration.js"],
  updateData: ["features/refresh/update-data.js"],
  goBack: ["features/go-back/go-back.js"],
  createModal: ["features/modal/modals.js"],
  createKeepAlive: ["features/keep-alive/kept-pages.js"],
  defer: ["features/defer/defer.js"],
  useAction: [
    "features/forms/action.js",
    "features/forms/read-form.js",
    "features/forms/use-action.js",
  ],
};
const optionalIn = async (names) =>
  (await modulesFor(`{ ${names} }`))
    .filter((file) => Object.values(OPTIONAL).flat().includes(file))
    .sort();

test("a first app bundles no optional part, nor hydration or slow parts", async () => {
  expect(await optionalIn(FIRST_APP)).toEqual([]);
  expect((await modulesFor(`{ ${FIRST_APP} }`)).join()).not.toContain("features/");
  expect(await modulesFor(`{ ${FIRST_APP} }`)).not.toContain("core/hydration/adopt.js");
  expect(await modulesFor(`{ ${FIRST_APP} }`)).not.toContain("core/data/parts.js");
});

test("createRouter brings only the history that an embedded router needs", async () => {
  const files = await optionalIn(`${FIRST_APP}, createRouter, RouterProvider`);
  expect(files.filter((file) => file !== "base/history/memory.js")).toEqual([]);
});

test.each(Object.entries(OPTIONAL))("importing %s adds %j, and no other", async (name, files) => {
  expect(await optionalIn(`${FIRST_APP}, ${name}`)).toEqual(files);
});

test.each([
  ["a first app", "", []],
  ["redirects, blockers and hydration", "redirect, useBlocker, createRouter, dehydrate", []],
  // A part keeps its value, and may sign the user out, also in an app that never refreshes.
  ["defer", "defer", []],
])("refreshing is not bundled for %s", async (_, names, files) => {
  const modules = await modulesFor(`{ ${FIRST_APP}, ${names} }`);
  expect(modules.filter((file) => file.startsWith("features/refresh/")).sort()).toEqual(files);
});

test.each(["refresh", "updateData", "createCache", "useAction"])(
  "refreshing is bundled for %s",
  async (name) => {
    expect(await modulesFor(`{ ${FIRST_APP}, ${name} }`)).toContain(
      "features/refresh/refresher.js",
    );
  },
);
