import { signal } from "@preact/signals";
import { Load } from "../load/load.js";
import { createPart } from "../load/parts.js";
import { startCall } from "../load/result.js";
import { notFound } from "../load/thrown.js";
import { type Match, matchUrl } from "../match/match.js";
import { readQuery } from "../match/read-address.js";
import { attempt, equal } from "../url/values.js";
import type { RouterCore } from "./core.js";

/** What `dehydrate` writes. Pages are cached across deploys, so `signpost` is its version. */
export interface Dehydrated {
  signpost: 1;
  /** Path and query, base included. */
  url: string;
  status: number;
  /** Set for a 404 that the next level shows with its own `renderMissing`. */
  missing?: true;
  /** The levels that were shown, outermost first. A status of failure belongs to the next. */
  levels: { id: string; data?: unknown; parts?: DehydratedPart[] }[];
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

  const load = new Load(match);
  const add = (name: string, value: unknown): void => {
    const result = startCall(load.results, () => undefined, { name, href: match.location.href });
    // It never expires, and stands even if it is a failure.
    Object.assign(result, { value, startedAt: Infinity });
  };
  for (const level of data.levels) add(level.id, withParts(level.data, level.parts));

  // It may have been any of the levels that were not shown.
  const isFailure = data.status === 404 || data.status === 500;
  // So a 404 that the server left to a layout must not get the `renderMissing` of one of them.
  const gone = Object.assign(notFound(), !data.missing && { isMissing: false });
  for (const { id, definition } of isFailure ? match.levels.slice(data.levels.length) : []) {
    const rejection = Promise.reject(
      data.status === 404 ? gone : new Error(`"${definition.pattern}" failed on the server.`),
    );
    rejection.catch(() => {});
    add(id, rejection);
  }
  router.navigator.store.addPreload(load);
}

function withParts(data: unknown, parts: DehydratedPart[] = []): unknown {
  let whole = data;
  for (const { key, status, value } of parts) {
    const error = new Error("A deferred part failed on the server.");
    const part = createPart(signal(status === "done" ? { status, value } : { status, error }));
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
      (level) => level && Array.isArray(level.parts ?? []) && (level.parts ?? []).every(Boolean),
    )
  );
}

/** Whether two addresses give their loaders the same props. Unknown keys do not count. */
function isSamePage(a: Match, b: Match): boolean {
  if (a.path !== b.path) return false;
  if (a.location.search === b.location.search) return true;
  const chain = a.levels.map((level) => level.definition);
  return !!attempt(() => equal(readQuery(chain, a.query), readQuery(chain, b.query)));
}
