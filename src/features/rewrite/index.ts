export type { Rewrite } from "../../base/match/match.js";
export { createRewrite } from "./create-rewrite.js";
export { translatePaths } from "./translate-paths.js";
