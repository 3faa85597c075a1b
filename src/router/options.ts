/** How to navigate. */
export interface NavigateOptions {
  /** Replace the current history entry instead of adding one. */
  replace?: boolean | undefined;
  /**
   * Unset, the page scrolls when the path changes. `true` forces that and `false` suppresses it.
   */
  scroll?: boolean | undefined;
  /** Unset, focus moves when the path changes. `true` forces that and `false` suppresses it. */
  focus?: boolean | undefined;
  /** Change the page inside `document.startViewTransition`. */
  viewTransition?: boolean | undefined;
  /** Carry over all the query params of the current address, or the keys listed. */
  keepQueryParams?: boolean | readonly string[] | undefined;
  ignoreBlockers?: boolean | undefined;
  /** Write the address and change no signal. */
  silent?: boolean | undefined;
}
