import { type Match, matchUrl } from "../../base/match/match.js";
import { readQuery } from "../../base/match/read-address.js";
import { attempt, equal } from "../../base/url/values.js";
import { type Answer, createAnswer, fillAnswer } from "../data/answer.js";
import { createPart } from "../data/parts.js";
import { adopt } from "../data/result.js";
import { notFound } from "../data/thrown.js";
import { keyOf } from "../load/obtain.js";
import { OTHER_PAGE, relate, SAME_PATH } from "../load/relate.js";
import type { RouterCore } from "../session/routers.js";

/** What `dehydrate` writes. Pages are cached across deploys, so `signpost` is its version. */
export interface Dehydrated {
  signpost: 1;
  /** Path and query, base included. */
  url: string;
  status: number;
  /** Set for a 404 that the next level shows with its own `renderMissing`. */
  missing?: true;
  /** The levels that were shown, outermost first. A status of failure belongs to the next. */
  levels: DehydratedLevel[];
}

export interface DehydratedLevel {
  id: string;
  data?: unknown;
  parts?: DehydratedPart[];
  /** The depths of the layouts whose data its loader asked for. */
  asked?: number[];
}

/** A slow part. With no `key` it is the whole of `data`, and otherwise `data` has `null` for it. */
export interface DehydratedPart {
  key?: string;
  status: "done" | "failed";
  value?: unknown;
}

/** Routers whose server rendered another address, so that its HTML is not theirs to keep. */
export const mismatched: WeakSet<object> = /* @__PURE__ */ new WeakSet();

/** Hands the server's results to the first load, as a preload that has finished. */
export function adoptServerData(router: RouterCore, data: unknown): void {
  const { match } = router.screen.page.peek();
  if (!isDehydrated(data) || !isSamePage(matchUrl(router.site, data.url), match)) {
    mismatched.add(router);
    return;
  }

  const load = router.navigator.createLoad(match);
  const answers: Answer[] = [];
  const add = (id: string, call: () => unknown): Answer => {
    // It never expires.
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

  // It may have been any of the levels that were not shown.
  const isFailure = data.status === 404 || data.status === 500;
  // So a 404 that the server left to a layout must not get the `renderMissing` of one of them.
  const gone = Object.assign(notFound(), !data.missing && { isMissing: false });
  for (const { id, definition } of isFailure ? match.levels.slice(data.levels.length) : []) {
    const message = `"${definition.pattern}" failed on the server.`;
    add(id, () => Promise.reject(data.status === 404 ? gone : new Error(message)));
  }
  router.navigator.store.addPreload(load);
}

function withParts(data: unknown, parts: DehydratedPart[] = []): unknown {
  let whole = data;
  for (const { key, status, value } of parts) {
    const error = new Error("A deferred part failed on the server.");
    const part = createPart(status === "done" ? { status, value } : { status, error }).deferred;
    if (key === undefined) whole = part;
    else if (Array.isArray(whole)) whole = Object.assign([...whole], { [+key]: part });
    else whole = { ...(whole as object), [key]: part };
  }
  return whole;
}

function isDehydrated(data: unknown): data is Dehydrated {
  const { signpost, url, levels } = data as Partial<Dehydrated>;
  return (
    signpost === 1 &&
    typeof url === "string" &&
    Array.isArray(levels) &&
    levels.every(
      (level) =>
        level &&
        [level.parts, level.asked].every((list) => Array.isArray(list ?? [])) &&
        (level.parts ?? []).every(Boolean),
    )
  );
}

/** Whether two addresses give their loaders the same props. Unknown keys do not count. */
function isSamePage(a: Match, b: Match): boolean {
  const relation = relate(a, b);
  if (relation !== SAME_PATH) return relation !== OTHER_PAGE;
  const chain = a.levels.map((level) => level.definition);
  return !!attempt(() => equal(readQuery(chain, a.query), readQuery(chain, b.query)));
}
