import preact from "@preact/preset-vite";
import { defineConfig } from "vite";
import { signpost } from "../../src/vite/index.ts";
import { alias } from "../../vite.config.ts";
import { devServer } from "./dev-server.ts";

export default defineConfig({
  // The server links the files of each page itself, so the HTML needs no script for that.
  plugins: [preact(), signpost({ html: false }), devServer],
  resolve: { alias },
  // One `vite build` makes both the browser's bundle and the server's.
  builder: {},
  environments: {
    client: { build: { outDir: "dist/client", manifest: true } },
    ssr: { build: { outDir: "dist/server", ssr: "server.ts" } },
  },
});
