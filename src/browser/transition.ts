/** Calls `update` inside a view transition where there are such, and motion is not reduced. */
export function transition(update: () => Promise<unknown>): void {
  if (!document.startViewTransition || matchMedia("(prefers-reduced-motion: reduce)").matches) {
    update();
    return;
  }
  // A transition that is superseded or skipped rejects `ready`, and still calls `update`.
  document.startViewTransition(update)?.ready?.catch(() => {});
}
