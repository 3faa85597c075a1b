import { fileURLToPath } from "node:url";
import preact from "@preact/preset-vite";
import { defineConfig } from "vite";

/** The demos and tests import the package by its name, and get its source. */
export const alias = { "preact-signpost": fileURLToPath(new URL("src/index.ts", import.meta.url)) };

// The demo.
export default defineConfig({
  plugins: [preact({ reactAliasesEnabled: false })],
  resolve: { alias },
  optimizeDeps: { entries: "index.html" },
  build: { outDir: ".tmp/demo" },
});
