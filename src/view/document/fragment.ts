import { decodeLeniently } from "../../base/url/query-string.js";

/** Scrolls to the target of a hash as a plain anchor would. Gives that, or whether it is the top. */
export function goToFragment(hash: string, behavior: ScrollBehavior): HTMLElement | boolean {
  const raw = hash.slice(1);
  const decoded = decodeLeniently(raw);
  const target = findAnchor(raw) ?? findAnchor(decoded) ?? /^top$/i.test(decoded);
  if (target === true) scrollTo({ left: 0, top: 0, behavior });
  else if (target) {
    reveal(target);
    // jsdom has none.
    target.scrollIntoView?.({ behavior });
  }
  return target;
}

/** Not by a selector, which `#123` is not. */
function findAnchor(name: string): HTMLElement | undefined {
  return (
    document.getElementById(name) ??
    [...document.getElementsByName(name)].find((element) => element.localName === "a")
  );
}

function reveal(element: HTMLElement): void {
  const parent = element.parentElement;
  if (element.hidden === "until-found") {
    element.dispatchEvent(new Event("beforematch", { bubbles: true }));
    element.hidden = false;
  }
  if (parent?.localName === "details" && element.localName !== "summary") {
    parent.setAttribute("open", "");
  }
  if (parent) reveal(parent);
}
