export { useIsPageActive } from "./use-is-page-active.js";
