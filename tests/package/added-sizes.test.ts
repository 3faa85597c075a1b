import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";

/** The gzipped bytes of the production build in a first app that also imports these. */
async function sizeWith(names) {
  const contents = `export { createRoute, createAsyncRoute, Router, ${names} } from "./dist/production/index.js"`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    minify: true,
    format: "esm",
    packages: "external",
    write: false,
    logLevel: "error",
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

test.each([
  ["createModal, useModal", 3000],
  ["createKeepAlive, useIsPageActive", 2500],
])("%s add at most %i bytes to a first app", async (names, limit) => {
  expect((await sizeWith(names)) - (await sizeWith(""))).toBeLessThanOrEqual(limit);
});
