export { toUrlPattern } from "./to-url-pattern.js";
