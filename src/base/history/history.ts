export interface HistoryEntry {
  /** Path, query and hash, base included. Starts with exactly one slash. */
  url: string;
  state: unknown;
  /** The entry's id, which survives reloads and replaces. */
  key: string;
  /** Counts the app's entries from the one that it was opened at. Absent where that is not known. */
  index?: number;
  /** What a modal has stored in its entry. Anything may be there. */
  modal?: unknown;
}

/**
 * Called after a move through the history, with how many entries it went, whether the browser may
 * already have scrolled the window for the new entry, and whether it has animated the move itself.
 */
export type MoveListener = (delta: number, hasScrolled?: boolean, hasAnimated?: boolean) => void;

/**
 * Where a router keeps its address. Make one with `createBrowserHistory`, `createHashHistory` or
 * `createMemoryHistory`, for one router. Its members are internal.
 */
export interface RouterHistory {
  /** The text before a `url` in an href. */
  readonly prefix: string;
  /** Set if the origin may differ from the document's, as on a server. */
  readonly origin?: string;
  /** The key that was given to an entry which had none, until a scroll position is saved. */
  newKey?: string | undefined;
  read(): HistoryEntry;
  /** The `url` that an href on the page `from` leads to, or `undefined` if it leads outside. */
  resolve(href: string, from: string): string | undefined;
  /**
   * Returns the key of the entry. Writing the `url` that is already there always replaces. A replace
   * keeps the `fields` of an earlier write.
   */
  write(
    url: string,
    state: unknown,
    replace: boolean,
    fields?: Pick<HistoryEntry, "modal">,
  ): string;
  /** Moves, and calls `arrive` instead of the listener, with 0 if there is no such entry. */
  go(delta: number, arrive: MoveListener): void;
  /**
   * Reports the moves that others make, until the returned function is called. Meanwhile the browser
   * restores no scroll position, unless `leavesScroll` is set.
   */
  listen(listener: MoveListener, leavesScroll?: boolean): () => void;
  /** Loads another document. */
  leave?(href: string, replace: boolean): void;
}

export function createKey(): string {
  return Math.random().toString(36).slice(2, 10);
}
