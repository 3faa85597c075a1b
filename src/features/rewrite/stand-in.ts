import type { DefinitionOptions, MatchedLevel } from "../../base/match/definition.js";
import { createDefinition } from "../../base/match/resolve.js";

/** The id of a level that a rewrite made. No route has it, since their ids start with a slash. */
export const STAND_IN = "rewrite";

/** The only level of a match that redirects or fails instead of showing a page. */
export function createStandIn(
  routePattern: string,
  guard?: DefinitionOptions["guard"],
): MatchedLevel {
  const options = { routePattern, guard, renderComponent() {} } as DefinitionOptions;
  return { id: STAND_IN, definition: createDefinition(options, false, "route"), params: {} };
}
