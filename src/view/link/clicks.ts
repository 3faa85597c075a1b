/** Whether a click would load the anchor in this tab. Any other is left to the browser. */
export function isPlainClick(event: MouseEvent, anchor: Element): boolean {
  const isModified =
    event.button || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
  const target =
    anchor.getAttribute("target") ?? document.querySelector("base[target]")?.getAttribute("target");
  return (
    !isModified &&
    !event.defaultPrevented &&
    /^(_self)?$/i.test(target ?? "") &&
    !anchor.hasAttribute("download") &&
    !(anchor as HTMLElement).isContentEditable
  );
}

/** Clicks on the Link of an external route, which `interceptLinks` must not take. */
export const clicksToLeave: WeakSet<Event> = /* @__PURE__ */ new WeakSet();
