// What hiding a page does to its DOM, and how that is undone.

import { decodeLeniently } from "../../base/url/query-string.js";
import { hideTree } from "../pages/dialogs.js";

export interface Visibility {
  hide(): void;
  show(): void;
  /** Gives up the ids that the page in the DOM, or its hash, has a use for. */
  giveWay(hash: string): void;
  /** Takes back its ids and names, once the page that it replaces has given them up or gone. */
  restore(takesFocus: boolean): void;
}

export function manageVisibility(root: HTMLElement): Visibility {
  const undos: (() => void)[] = [];
  let show: () => void;
  let focused: Element | null;
  /** Stands in for `focused` if that was in a modal, which is gone when the page returns. */
  let lastInside: Element | undefined;
  root.addEventListener("focusin", ({ target }) => {
    lastInside = target as Element;
  });
  const find = <T extends Element>(selector: string): T[] => [
    ...root.querySelectorAll<T>(selector),
  ];

  function setAside(element: Element, name: string): void {
    const value = element.getAttribute(name) as string;
    element.removeAttribute(name);
    undos.push(() => element.hasAttribute(name) || element.setAttribute(name, value));
  }

  return {
    hide() {
      focused = document.activeElement;
      show = hideTree(root);
      for (const media of find<HTMLMediaElement>("audio, video")) media.pause();
      // Outside a form they would be one group with those of the next page.
      for (const radio of find<HTMLInputElement>("[type=radio][name]")) {
        if (!radio.form) setAside(radio, "name");
      }
    },
    show: () => show(),
    giveWay(hash) {
      // Hashes and labels find the first element with an id, which must not be a hidden one.
      const raw = hash.slice(1);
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
    restore(takesFocus) {
      for (const undo of undos.splice(0)) undo();
      const target = (focused?.isConnected ? focused : lastInside) as HTMLElement | undefined;
      if (takesFocus) target?.focus({ preventScroll: true });
      focused = null;
    },
  };
}
