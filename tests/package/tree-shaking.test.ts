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

test("what an app does not import is not in its bundle", async () => {
  const optional = [
    "history/hash.js",
    "history/memory.js",
    "navigate/blockers.js",
    "router/dehydrate.js",
    "router/hydration.js",
    "browser/intercept-links.js",
  ];
  expect(await modulesFor("*")).toEqual(expect.arrayContaining(optional));
  expect(
    (await modulesFor("{ createRoute, createAsyncRoute, Router }")).filter((file) =>
      optional.includes(file),
    ),
  ).toEqual([]);
});
