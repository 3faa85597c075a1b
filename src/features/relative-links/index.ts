export type { LayoutLinks } from "./layout-links.js";
export { type RelativeTypes, relativeTo } from "./relative-to.js";
