import preact from "@preact/preset-vite";
import { defineConfig } from "vite";
import { signpost } from "../../src/vite/index.ts";
import { alias } from "../../vite.config.ts";

export default defineConfig({
  plugins: [
    preact({ prerender: { enabled: true, renderTarget: "#app", previewMiddlewareEnabled: true } }),
    signpost(),
  ],
  resolve: { alias },
});
