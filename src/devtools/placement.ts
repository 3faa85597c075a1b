// Keeps the panel and the app out of each other's way.
import { listenTo } from "../base/history/listen-to.js";
import type { Navigator } from "../core/navigate/navigator.js";
import { PANEL_HEIGHT } from "./styles.js";

/** Lets the window scroll on by the panel's height, past the end of the page. Returns its undo. */
export function makeRoom(): () => void {
  const { body, documentElement } = document;
  const spacer = documentElement.appendChild(document.createElement("div"));
  // Not a padding, which content that overflows a body of fixed height would ignore.
  spacer.style.cssText = `position:absolute;width:1px;height:${PANEL_HEIGHT};visibility:hidden`;
  const follow = (): void => {
    spacer.style.top = `${body.getBoundingClientRect().top + scrollY + body.scrollHeight}px`;
  };
  follow();
  const observer = globalThis.ResizeObserver && new ResizeObserver(follow);
  observer?.observe(body);
  const stop = listenTo(window, { scroll: follow });
  return () => {
    stop();
    observer?.disconnect();
    spacer.remove();
  };
}

/** Moves the panel into a modal's dialog, outside which it would be inert. Returns its undo. */
export function followModals(navigator: Navigator, panel: Element, home: ShadowRoot): () => void {
  const guest = document.createElement("signpost-devtools");
  const away = guest.attachShadow({ mode: "open" });
  function onArrive(): void {
    const isOpen = navigator.screen.page.peek().beneath;
    const dialog = isOpen && [...document.querySelectorAll("dialog[open]")].at(-1);
    if (!dialog) guest.remove();
    else if (guest.parentNode !== dialog) dialog.append(guest);
    const root = dialog ? away : home;
    if (panel.parentNode !== root) root.append(panel);
  }
  onArrive();
  const stop = navigator.use(Infinity, { onArrive });
  return () => {
    stop();
    guest.remove();
    panel.remove();
  };
}
