/**
 * Focuses the `[autofocus]` or `h1` of the first region that has one, else the document's start.
 */
export function moveFocus(regions: Element[][]): void {
  for (const roots of regions) {
    for (const selector of ["[autofocus]", "h1"]) {
      for (const root of roots) {
        const element = root.matches(selector) ? root : root.querySelector(selector);
        if (element && focus(element as HTMLElement)) return;
      }
    }
  }
  focus(document.body);
  document.body.blur();
}

/** Whether the element took focus. A hidden or disabled one does not. */
function focus(element: HTMLElement): boolean {
  const needsTabIndex = element.tabIndex < 0 && !element.hasAttribute("tabindex");
  if (needsTabIndex) {
    element.tabIndex = -1;
    element.addEventListener("blur", () => element.removeAttribute("tabindex"), { once: true });
  }
  element.focus({ preventScroll: true });
  return element.matches(":focus") || document.activeElement === element;
}

/** A hidden live region. Screen readers announce changes only to one that was there before. */
export function createAnnouncer(): HTMLElement {
  const region = document.createElement("div");
  region.setAttribute("aria-live", "polite");
  region.setAttribute("aria-atomic", "true");
  region.style.cssText =
    "position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap";
  return document.body.appendChild(region);
}
