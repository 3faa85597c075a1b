import type { Match } from "../../base/match/match.js";
export const OTHER_PAGE = 0;
export const SAME_PATH = 1;
export const SAME_QUERY = 2;
export const SAME_URL = 3;

/** How much two places have in common. A modal and an ordinary page are never the same. */
export function relate(a: Match, b: Match): number {
  if (a.path !== b.path || !a.layer !== !b.layer) return OTHER_PAGE;
  if (a.search !== b.search) return SAME_PATH;
  return a.hash === b.hash ? SAME_URL : SAME_QUERY;
}
