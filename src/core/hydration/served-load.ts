import type { Match } from "../../base/match/match.js";
import { type Answer, createAnswer, fillAnswer } from "../data/answer.js";
import { createPart } from "../data/parts.js";
import { adopt } from "../data/result.js";
import { httpError, isErrorStatus, notFound } from "../data/thrown.js";
import type { Load } from "../load/load.js";
import { keyOf } from "../load/obtain.js";
import type { Navigator } from "../navigate/navigator.js";
import { type Dehydrated, type DehydratedPart, failedOnServer, PART_FAILED } from "./format.js";

/** A load of `match` that already holds the results of the server's loaders. */
export function createServedLoad(navigator: Navigator, match: Match, data: Dehydrated): Load {
  const load = navigator.createLoad(match);
  const answers: Answer[] = [];
  const add = (id: string, call: () => unknown): Answer => {
    // The server's data never expires.
    const answer = fillAnswer({ ...createAnswer(), startedAt: Infinity }, call);
    const level = match.levels.find((level) => level.id === id);
    if (level) adopt(load.results, keyOf(level, "loader", undefined, match.location.href), answer);
    return answer;
  };
  for (const level of data.levels) {
    const answer = add(level.id, () => withParts(level.data, level.parts));
    for (const [depth, given] of answers.entries()) {
      if (level.asked?.includes(depth)) answer.given[depth] = given;
    }
    answers.push(answer);
  }

  // Any of the levels that were not shown may be the one that failed.
  for (const { id, definition } of match.levels.slice(data.levels.length)) {
    const error = errorOf(data, definition.pattern);
    if (error) add(id, () => Promise.reject(error));
  }
  return load;
}

function errorOf(data: Dehydrated, pattern: string): unknown {
  const { status } = data;
  if (data.httpError && isErrorStatus(status)) return httpError(status);
  // A 404 that the server left to a layout must not get the `renderMissing` of a level inside it.
  if (status === 404) return Object.assign(notFound(), !data.missing && { isMissing: false });
  return status === 500 && failedOnServer(pattern);
}

function withParts(data: unknown, parts: DehydratedPart[] = []): unknown {
  let whole = data;
  for (const { key, status, value } of parts) {
    const error = new Error(PART_FAILED);
    const part = createPart(status === "done" ? { status, value } : { status, error }).deferred;
    if (key === undefined) whole = part;
    else if (Array.isArray(whole)) whole = Object.assign([...whole], { [+key]: part });
    else whole = { ...(whole as object), [key]: part };
  }
  return whole;
}
