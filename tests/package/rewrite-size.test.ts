import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";

async function sizeOf(names) {
  const { outputFiles } = await build({
    stdin: { contents: `export { ${names} } from "./dist/production/index.js"`, resolveDir: "." },
    bundle: true,
    minify: true,
    format: "esm",
    packages: "external",
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

test("translatePaths adds at most 1.5 kB to an app", async () => {
  const app = "createRoute, createAsyncRoute, Router, createRouter, RouterProvider";
  expect((await sizeOf(`${app}, translatePaths`)) - (await sizeOf(app))).toBeLessThanOrEqual(1500);
});
