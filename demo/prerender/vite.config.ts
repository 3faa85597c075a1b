import preact from "@preact/preset-vite";
import { defineConfig, type Plugin } from "vite";
import { alias } from "../../vite.config.ts";

/**
 * Pages are prerendered before Vite fills in its marker for each lazy import. The prerenderer
 * defines the marker's old name, but not the numbered ones of Vite 8.4.
 */
const definePreloadMarkers: Plugin = {
  name: "define-preload-markers",
  renderChunk(code) {
    for (const [marker] of code.matchAll(/__VITE_PRELOAD__\w+/g)) {
      Object.assign(globalThis, { [marker]: [] });
    }
  },
};

export default defineConfig({
  plugins: [
    definePreloadMarkers,
    preact({ prerender: { enabled: true, previewMiddlewareEnabled: true } }),
  ],
  resolve: { alias },
});
