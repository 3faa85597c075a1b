// What hiding a page does to its DOM, and how that is undone.

import { decodeLeniently } from "../../base/url/query-string.js";
import type { ShownPage } from "../../core/navigate/navigation.js";
import { hideTree } from "../pages/dialogs.js";

export interface Visibility {
  hide(): void;
  show(): void;
  /** A page is in the DOM, and has not been scrolled or focused yet. */
  arrive(page: ShownPage): void;
}

export function manageVisibility(root: HTMLElement): Visibility {
  /** Set while it is hidden. */
  let undos: (() => void)[] | undefined;
  let focused: Element | null = null;
  const find = <T extends Element>(selector: string): T[] => [
    ...root.querySelectorAll<T>(selector),
  ];

  function setAside(element: Element, name: string): void {
    const value = element.getAttribute(name) as string;
    element.removeAttribute(name);
    undos?.push(() => element.hasAttribute(name) || element.setAttribute(name, value));
  }

  return {
    hide() {
      focused = document.activeElement;
      undos = [hideTree(root)];
      for (const media of find<HTMLMediaElement>("audio, video")) media.pause();
      // Outside a form they would be one group with those of the next page.
      for (const radio of find<HTMLInputElement>("[type=radio][name]")) {
        if (!radio.form) setAside(radio, "name");
      }
    },
    show() {
      for (const undo of undos ?? []) undo();
      undos = undefined;
    },
    arrive({ match, beneath }) {
      if (!undos) {
        if (!beneath) (focused as HTMLElement | null)?.focus({ preventScroll: true });
        focused = null;
        return;
      }
      // Hashes and labels find the first element with an id, which must not be a hidden one.
      const raw = match.location.hash.slice(1);
      const taken = new Set([raw, decodeLeniently(raw)]);
      const own = find("[id]");
      for (const other of own.length ? document.querySelectorAll("[id]") : []) {
        if (!root.contains(other)) taken.add(other.id);
      }
      for (const element of own) if (taken.has(element.id)) setAside(element, "id");
      for (const anchor of raw ? find<HTMLAnchorElement>("a[name]") : []) {
        if (taken.has(anchor.name)) setAside(anchor, "name");
      }
    },
  };
}
