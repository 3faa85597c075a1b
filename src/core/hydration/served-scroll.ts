// The browser scrolls a server's HTML by itself, and the reader may have scrolled on from there.

import type { Navigator } from "../navigate/navigator.js";

/**
 * Call it before the router takes over scroll restoration. The returned function makes the first
 * page leave alone whatever the browser or the reader has already scrolled.
 */
export function watchServedScroll(): (navigator: Navigator) => void {
  // By the first paint the browser has restored the position, or gone to the hash.
  const wasPainted = !!performance.getEntriesByType?.("paint").length;
  const wasRestored = wasPainted && history.scrollRestoration === "auto";
  const wasAtTarget = wasPainted && !!document.querySelector(":target");

  function isSettled(pane?: Element, saved?: [x: number, y: number]): boolean {
    if (pane) return !!(pane.scrollTop || pane.scrollLeft);
    const isScrolled = !!(scrollX || scrollY);
    if (!saved) return isScrolled || wasAtTarget;
    // A position beyond the end of the page is still to be restored, once late content is there.
    const end = document.documentElement.scrollHeight - innerHeight;
    if (saved[1] > end + 1) return isScrolled && scrollY < end - 1;
    return isScrolled || wasRestored;
  }

  return (navigator) => {
    const stop = navigator.use(0, {
      onArrive(plan) {
        stop();
        const { navigation, redirect } = navigator.screen.page.peek();
        if (navigation?.type === "load" && !redirect) plan.isSettled = isSettled;
      },
    });
  };
}
