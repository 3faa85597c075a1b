export type { BlockedNavigation } from "./blockers.js";
export { useBlocker } from "./use-blocker.js";
