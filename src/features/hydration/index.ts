export { dehydrate } from "./dehydrate.js";
export { type HydrateOptions, hydrateApp } from "./hydrate-app.js";
