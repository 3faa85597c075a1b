import { type Signal, signal } from "@preact/signals";
import { spellingOf } from "../../base/url/query-string.js";
import { ownValue, type Values } from "../../base/url/values.js";
import type { Level } from "../../core/load/page.js";
import { relate, SAME_QUERY, SAME_URL } from "../../core/load/relate.js";
import type { Navigation } from "../../core/navigate/navigation.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { perRouter } from "../../core/navigate/navigator.js";

/** A value written to a query signal. It is kept, unvalidated, until its key changes otherwise. */
export interface Draft {
  value: unknown;
  /** The level that the query signal belongs to. */
  live: Signal<Level>;
  /** The changes to the query: the signal's key, and the keys in `reset`. */
  changes: Values;
  replace: boolean | undefined;
  /** In milliseconds. */
  debounce: number;
  /** The key's text in the address once the write commits. Absent if a later write replaced it. */
  spelling?: string | undefined;
  /** Set during the debounce. */
  timer?: ReturnType<typeof setTimeout> | undefined;
}

/** The drafts of a router by their keys, the oldest first. */
export const draftsOf: (navigator: Navigator) => Signal<Map<string, Draft>> =
  /* @__PURE__ */ perRouter(attachDrafts);

export function stopWaiting(draft: Draft | undefined): void {
  if (!draft?.timer) return;
  clearTimeout(draft.timer);
  draft.timer = undefined;
}

function attachDrafts(navigator: Navigator): Signal<Map<string, Draft>> {
  const drafts = signal(new Map<string, Draft>());

  function drop(isDropped: (draft: Draft, key: string) => unknown): void {
    const kept = new Map(drafts.peek());
    for (const [key, draft] of kept) {
      if (isDropped(draft, key) && kept.delete(key)) stopWaiting(draft);
    }
    if (kept.size < drafts.peek().size) drafts.value = kept;
  }

  navigator.use(0, {
    onStart(navigation) {
      const { match, type } = navigation;
      const relation = relate(match, navigator.screen.page.peek().match);
      // A move to the same address is a blocked Back being undone.
      const isHashChange =
        relation === SAME_QUERY || (relation === SAME_URL && type === "traverse");
      const isReload = type === "reload" && !navigation.redirects;
      if (!isQueryWrite(navigation) && !isReload && !isHashChange) drop((draft) => draft.timer);
    },
    onCommit({ levels, match, queryParams = {}, navigation }, previous) {
      // A codec of the whole query may keep a value under another key than its own.
      const hasChanged = (key: string): boolean =>
        !isQueryWrite(navigation) &&
        ownValue(queryParams, key) !== ownValue(previous.queryParams ?? {}, key);
      drop(
        ({ live, timer, spelling }, key) =>
          !levels.includes(live.peek()) ||
          (!timer && (spelling !== spellingOf(match.query, key) || hasChanged(key))),
      );
    },
    onDispose: () => drop((draft) => draft.timer),
  });
  return drafts;
}

function isQueryWrite(navigation: Navigation | undefined): boolean {
  return (
    /push|replace/.test(`${navigation?.type}`) && !navigation?.source && !navigation?.redirects
  );
}
