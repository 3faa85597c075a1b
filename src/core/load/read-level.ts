import type { MatchedLevel } from "../../base/match/definition.js";
import type { Match } from "../../base/match/match.js";
import { queryParamsAt, readHash } from "../../base/match/read-address.js";
import { validOrAbsent } from "../../base/schema/validator.js";
import { spellingOf } from "../../base/url/query-string.js";
import { isInstance, ownValue, reuse } from "../../base/url/values.js";
import type { Level, Page } from "./page.js";
import { relate, SAME_PATH } from "./relate.js";

/**
 * Validates what a match holds for one level, and throws what its validators throw.
 * A value that equals the one of the page shown keeps its identity.
 */
export function readLevel(page: Page, match: Match, depth: number): Level {
  const matched = match.levels[depth] as MatchedLevel;
  const { id, definition, params, thrown } = matched;
  if (thrown) throw thrown.error;
  const shown = page.levels.find((level) => level.id === id);

  const queryParams = { ...queryParamsAt(match, depth) };
  for (const key of Object.keys(queryParams)) {
    const value = queryParams[key];
    if (typeof value !== "object") continue;
    // Instances of a class cannot be compared, but the text that they were made from can.
    const spelling = shown && isInstance(value) && spellingOf(match.query, key);
    queryParams[key] =
      spelling && spelling === spellingOf(page.match.query, key)
        ? (ownValue(shown.queryParams, key) ?? value)
        : reuse(ownValue(page.queryParams ?? {}, key), value);
  }

  return {
    id,
    definition,
    params:
      shown && relate(page.match, match) >= SAME_PATH ? shown.params : reuse(shown?.params, params),
    queryParams: reuse(shown?.queryParams, queryParams),
    urlHash: reuse(shown?.urlHash, readHash(definition, match.hash)),
    historyState: reuse(
      shown?.historyState,
      validOrAbsent(definition.stateValidator, match.location.state),
    ),
  } as Level;
}
