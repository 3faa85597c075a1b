import { fileURLToPath } from "node:url";
import preact from "@preact/preset-vite";
import { defineConfig, normalizePath } from "vite";

const SOURCE = normalizePath(fileURLToPath(new URL("src", import.meta.url)));

const aliasTo = (folder: string, extension: string): Record<string, string> => {
  const entry = (path: string): string =>
    fileURLToPath(new URL(`${folder}/${path}.${extension}`, import.meta.url));
  return {
    "preact-signpost/devtools": entry("devtools/index"),
    "preact-signpost/server": entry("server/index"),
    "preact-signpost": entry("index"),
  };
};

/** The demos and tests import the package by its name, and get its source. */
export const alias = aliasTo("src", "ts");

/** Or its production build, as an app's own build would. */
export const productionAlias = aliasTo("dist/production", "js");

// The demo, and the sites of the browser tests.
export default defineConfig(({ command }) => ({
  // The package gets no hot-reloading code, as in an app. Babel would take seconds to add it.
  plugins: [
    preact({ reactAliasesEnabled: false, exclude: ["**/node_modules/**", `${SOURCE}/**`] }),
  ],
  resolve: { alias: command === "build" ? productionAlias : alias },
  optimizeDeps: { entries: "index.html" },
  build: { outDir: ".tmp/demo" },
}));
