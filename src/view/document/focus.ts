/** Focuses the first `[autofocus]` or `h1` that can take it, by region. Says whether one did. */
export function focusPage(regions: ChildNode[][]): boolean {
  return regions.some((nodes) =>
    ["[autofocus]", "h1"].some((selector) =>
      nodes.some(
        (root) =>
          root instanceof Element &&
          ((root.matches(selector) && focus(root)) ||
            [...root.querySelectorAll(selector)].some((element) => focus(element))),
      ),
    ),
  );
}

/** Makes an element the place that Tab goes on from. Safari forgets that once it has lost focus. */
export function startTabbingAt(element: HTMLElement): void {
  focus(element, false);
  if (element === document.body) element.blur();
}

/** Whether the element took focus. A hidden or disabled one does not. */
function focus(target: Element, hasRing = true): boolean {
  const element = target as HTMLElement;
  const needsTabIndex = element.tabIndex < 0 && !element.hasAttribute("tabindex");
  const cleanUp = (): void => element.removeAttribute("tabindex");
  if (needsTabIndex) element.tabIndex = -1;
  // Safari ignores `preventScroll` for a text field that has not been laid out yet.
  else element.getClientRects();
  element.focus({ preventScroll: true, ...(needsTabIndex && !hasRing && { focusVisible: false }) });
  const hasFocus = (element.getRootNode() as Document).activeElement === element;
  if (needsTabIndex && hasFocus) element.addEventListener("blur", cleanUp, { once: true });
  else if (needsTabIndex) cleanUp();
  return hasFocus;
}

/** A hidden live region. Screen readers announce changes only to one that was there before. */
export function createAnnouncer(): HTMLElement {
  const region = document.createElement("div");
  region.setAttribute("aria-live", "polite");
  region.setAttribute("aria-atomic", "true");
  region.style.cssText =
    "position:fixed;top:0;width:1px;height:1px;overflow:hidden;contain:strict;clip-path:inset(50%);white-space:nowrap";
  return document.body.appendChild(region);
}
