import type { Match } from "../../base/match/match.js";
import type { Load } from "../load/load.js";
import type { Page } from "../load/page.js";

/** How to navigate. */
export interface NavigateOptions {
  /** Replace the current history entry instead of adding one. */
  replace?: boolean | undefined;
  /** Unset, the page scrolls when the path changes. `true` forces that and `false` suppresses it. */
  scroll?: boolean | undefined;
  /** Unset, focus moves when the path changes. `true` forces that and `false` suppresses it. */
  focus?: boolean | undefined;
  /** Change the page inside `document.startViewTransition`. The router's option is the default. */
  viewTransition?: boolean | undefined;
  /** Carry over all the query params of the current address, or the keys listed. */
  keepQueryParams?: boolean | readonly string[] | undefined;
  /** `false` shows a modal level as an ordinary page. */
  modal?: boolean | undefined;
  ignoreBlockers?: boolean | undefined;
  /** Write the address and change no signal. */
  silent?: boolean | undefined;
}

/** A request to show a match. It never changes: a redirect or a restart makes a new one. */
export interface NavigationRequest {
  readonly match: Match;
  readonly type: "load" | "push" | "replace" | "traverse" | "reload";
  readonly options: NavigateOptions;
  /** Who asked for this address. Absent for a query write, and where the history is there already. */
  readonly source?: "click" | "code" | "redirect" | undefined;
  /** Builds the `url` again, in case another script changes the address that it was built on. */
  readonly build?: ((from: Match) => string) | undefined;
  /** The `url`s that redirected on the way here. */
  readonly redirects?: string[];
  /** Whether all of those redirects were permanent. */
  readonly isPermanent?: boolean | undefined;
  /** Whether one of those redirects had `signedOut`. */
  readonly signedOut?: boolean | undefined;
  /**
   * Set when another router or tab caused this load. Blockers still protect the page, and a
   * `signedOut` that it meets is not reported back.
   */
  readonly isEcho?: boolean | undefined;
  /** Set if a hidden page returns. That replaces the page shown, even at the same path. */
  readonly isReturn?: boolean | undefined;
  /** When the first request of the chain started. */
  readonly startedAt?: number;
  /** The load of the request that this one continues. Its results are reused unless stale. */
  readonly load?: Load;
  /** Settles the caller's promise. A request that continues another takes that promise over. */
  readonly resolve?: (isShown: boolean | Promise<boolean>) => void;
}

/** A request that has started, with a load of its own. */
export interface Navigation extends NavigationRequest {
  readonly startedAt: number;
  readonly load: Load;
}

/** A page that has been committed, or the empty one before that. */
export interface ShownPage extends Page {
  navigation?: Navigation | undefined;
  entryKey?: string | undefined;
  /** For a modal, the page beneath. It is brought up to date as the next page commits. */
  beneath?: ShownPage | undefined;
  /** The session's epoch at its commit. */
  epoch?: number;
  /** The href of the last redirect on the way. */
  redirect?: string | undefined;
}

/** Whether the commit writes the address. Otherwise the history is there already. */
export function writesHistory({ type, redirects }: NavigationRequest): boolean {
  return type === "push" || type === "replace" || !!redirects;
}
