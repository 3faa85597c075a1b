export { interceptLinks } from "./intercept-links.js";
