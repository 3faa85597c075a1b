/** The button that sent a form. happy-dom gives the form itself if there is none. */
export function submitterOf(event: Event): HTMLElement | null {
  const { submitter, target } = event as SubmitEvent;
  return submitter && submitter !== target ? submitter : null;
}

/** Whether a button closes a dialog, or sends the form elsewhere by GET or to another window. */
export function isForBrowser(button: HTMLElement): boolean {
  const method = button.getAttribute("formmethod")?.toLowerCase();
  const target = button.getAttribute("formtarget")?.toLowerCase() || "_self";
  if (method === "dialog") return true;
  return button.hasAttribute("formaction") && (method === "get" || target !== "_self");
}
