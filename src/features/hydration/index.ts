export { dehydrate } from "./dehydrate.js";
