export { createHandler, type HandlerOptions } from "./create-handler.js";
export { type Prerendered, type PrerenderOptions, prerenderApp } from "./prerender-app.js";
