export type { Action, ActionOptions } from "./action-types.js";
export { invalid } from "./issues.js";
export { useAction } from "./use-action.js";
