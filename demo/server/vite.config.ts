import preact from "@preact/preset-vite";
import { defineConfig } from "vite";
import { alias } from "../../vite.config.ts";

export default defineConfig({
  plugins: [preact()],
  resolve: { alias },
  // One `vite build` makes both the browser's bundle and the server's.
  builder: {},
  environments: {
    client: { build: { outDir: "dist/client" } },
    ssr: { build: { outDir: "dist/server", ssr: "server.tsx" } },
  },
});
