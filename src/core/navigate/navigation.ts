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
  ignoreBlockers?: boolean | undefined;
  /** Write the address and change no signal. */
  silent?: boolean | undefined;
}

/** One attempt to show a match. */
export interface Navigation {
  match: Match;
  type: "load" | "push" | "replace" | "traverse" | "reload";
  options: NavigateOptions;
  /** Whether the app asked for this address as a whole, and not by a query write. */
  isLink?: boolean | undefined;
  /** Gives the `url` again, in case another script changes the address that it was built on. */
  build?: ((from: Match) => string) | undefined;
  /** The `url`s that redirected on the way here. */
  redirects?: string[];
  /** Whether all of those were permanent. */
  isPermanent?: boolean;
  /** Whether one of those said that the user is signed out. */
  signedOut?: boolean | undefined;
  /** When the first of those began to load. */
  startedAt?: number;
  /** When it put its pending view on the screen. */
  pendingSince?: number;
  /** A navigation that starts with another's load takes over the results that are still good. */
  load?: Load;
  /** Settles the promise of whoever asked for it. */
  resolve?: ((isShown: boolean | Promise<boolean>) => void) | undefined;
}

/** A page that has been committed, or the empty one before that. */
export interface ShownPage extends Page {
  navigation?: Navigation | undefined;
  entryKey?: string;
  /** The href of the last redirect on the way. */
  redirect?: string | undefined;
}

/** Whether the commit writes the address. Otherwise the history is there already. */
export function writesHistory({ type, redirects }: Navigation): boolean {
  return type === "push" || type === "replace" || !!redirects;
}
