export { type InterceptOptions, interceptLinks } from "./intercept-links.js";
