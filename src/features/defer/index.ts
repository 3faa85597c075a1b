export { defer } from "./defer.js";
