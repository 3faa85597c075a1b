import { isPlainObject } from "../url/values.js";
import type { HistoryEntry } from "./history.js";

export interface Write extends HistoryEntry {
  fields?: Pick<HistoryEntry, "modal"> | undefined;
  replace: boolean;
  /** Set when only the entry's state is written. */
  keepsAddress: boolean;
}

/** What we keep in `history.state`. It outlives deploys, so `signpost` is its format version. */
export interface StoredEntry extends Omit<HistoryEntry, "url"> {
  signpost: 1;
  index: number;
}

/** Writes one entry. Gives `false` past the browser's rate limit, and throws any other refusal. */
export function writeEntry(entry: StoredEntry, replace: boolean, href?: string): boolean {
  const before: unknown = history.state;
  // What another script keeps in the entry stays there.
  const stored = replace && isPlainObject(before) ? { ...before, ...entry } : entry;
  try {
    history[replace ? "replaceState" : "pushState"](stored, "", href);
  } catch (error) {
    // Past the rate limit Safari and Firefox throw, even for a write that changes nothing.
    try {
      history.replaceState(before, "");
    } catch {
      return false;
    }
    throw error;
  }
  // Past the rate limit Chromium ignores the call.
  return history.state !== before;
}
