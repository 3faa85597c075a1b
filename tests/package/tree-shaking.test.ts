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
  assetsOf: ["ahead/assets-of.js"],
  preloadVisibleLinks: ["ahead/visible-links.js", "internals/watch-vnodes.js"],
  reloadOnChunkError: ["ahead/chunk-errors.js"],
  createHashHistory: ["history/hash.js"],
  createMemoryHistory: ["history/memory.js"],
  useBlocker: ["navigate/blockers.js"],
  dehydrate: ["router/dehydrate.js"],
  interceptLinks: ["browser/intercept-links.js"],
  createCache: ["data/cache.js", "data/router-cache.js"],
  relativeTo: ["route/relative-to.js"],
  createRedirect: ["route/create-redirect.js"],
  createExternalRoute: ["route/create-external-route.js"],
  toUrlPattern: ["route/to-url-pattern.js"],
  useScrollRestoration: ["browser/panes.js", "view/use-scroll-restoration.js"],
  updateData: ["refresh/update-data.js"],
  defer: ["data/defer.js"],
  useAction: ["forms/action.js", "forms/read-form.js", "forms/use-action.js"],
};
const optionalIn = async (names) =>
  (await modulesFor(`{ ${names} }`))
    .filter((file) => Object.values(OPTIONAL).flat().includes(file))
    .sort();

test("a first app bundles no optional part, nor hydration or slow parts", async () => {
  expect(await optionalIn(FIRST_APP)).toEqual([]);
  expect(await modulesFor(`{ ${FIRST_APP} }`)).not.toContain("router/hydration.js");
  expect(await modulesFor(`{ ${FIRST_APP} }`)).not.toContain("load/parts.js");
});

test("createRouter brings only the history that an embedded router needs", async () => {
  const files = await optionalIn(`${FIRST_APP}, createRouter, RouterProvider`);
  expect(files.filter((file) => file !== "history/memory.js")).toEqual([]);
});

test.each(Object.entries(OPTIONAL))("importing %s adds %j, and no other", async (name, files) => {
  expect(await optionalIn(`${FIRST_APP}, ${name}`)).toEqual(files);
});

test.each([
  ["a first app", "", []],
  ["redirects, blockers and hydration", "redirect, useBlocker, createRouter, dehydrate", []],
  // A part keeps its value, and may sign the user out, also in an app that never refreshes.
  ["defer", "defer", ["refresh/carry-parts.js", "refresh/sign-out.js"]],
])("refreshing is not bundled for %s", async (_, names, files) => {
  const modules = await modulesFor(`{ ${FIRST_APP}, ${names} }`);
  expect(modules.filter((file) => file.startsWith("refresh/")).sort()).toEqual(files);
});

test.each(["refresh", "updateData", "createCache", "useAction"])(
  "refreshing is bundled for %s",
  async (name) => {
    expect(await modulesFor(`{ ${FIRST_APP}, ${name} }`)).toContain("refresh/refresher.js");
  },
);
