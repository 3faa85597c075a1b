// Other Vite plugins. They bring over 300 packages, so the test that needs them installs them.
export { default as legacy } from "@vitejs/plugin-legacy";
export { compression } from "vite-plugin-compression2";
export { VitePWA } from "vite-plugin-pwa";
export { sri } from "vite-plugin-sri3";
