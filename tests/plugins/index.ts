// Other Vite plugins. They bring over 300 packages, so the tests that need them install them.
export * as paraglide from "@inlang/paraglide-js";
export { default as legacy } from "@vitejs/plugin-legacy";
export { compression } from "vite-plugin-compression2";
export { VitePWA } from "vite-plugin-pwa";
export { sri } from "vite-plugin-sri3";
