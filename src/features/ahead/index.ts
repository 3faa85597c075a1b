export { assetsOf, type PageAssets, type ViteManifest } from "./assets-of.js";
export { reloadOnChunkError } from "./chunk-errors.js";
export { preloadVisibleLinks, type VisibleLinksOptions } from "./visible-links.js";
