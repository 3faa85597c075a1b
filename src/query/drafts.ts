import { type Signal, signal } from "@preact/signals";
import type { Level } from "../load/page.js";
import { perRouter } from "../navigate/attach.js";
import type { Navigator } from "../navigate/navigator.js";
import { spellingOf } from "../url/query-string.js";

/** What was written to a query signal. It stays, unvalidated, until something else changes its key. */
export interface Draft {
  value: unknown;
  /** The level whose signal it was written to. */
  live: Signal<Level>;
  /** How the address spells the key, or will once the write commits. Absent once it is overruled. */
  spelling: string | undefined;
}

/** The drafts of a router, by their keys. */
export const draftsOf: (navigator: Navigator) => Signal<Map<string, Draft>> =
  /* @__PURE__ */ perRouter((navigator) => {
    const drafts = signal(new Map<string, Draft>());
    navigator.plugins.add({
      onCommit({ levels, match }) {
        const kept = [...drafts.peek()].filter(
          ([key, { live, spelling }]) =>
            levels.includes(live.peek()) && spelling === spellingOf(match.query, key),
        );
        if (kept.length < drafts.peek().size) drafts.value = new Map(kept);
      },
    });
    return drafts;
  });
