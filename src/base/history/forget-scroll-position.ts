/** A browser restores the position after a reload, unless it is told not to as the page hides. */
export function forgetScrollPosition(): void {
  history.scrollRestoration = "manual";
}
