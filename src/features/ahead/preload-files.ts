// The Vite plugin imports this into each module that has lazy levels.
import { hasWindow } from "../../base/history/has-window.js";
import type { LazyFiles } from "../../base/match/definition.js";
import { routeOption } from "../../core/navigate/navigator.js";

export const STYLESHEET = /\.css(\?|$)/;

const asked = new Set<string>();

export function isStylesheet(url: string): boolean {
  return STYLESHEET.test(url);
}

/** The files of a level, relative to `from`. Preloading runs no script and applies no style. */
export function lazyFiles(list: () => string[], from: string): LazyFiles {
  const preload = (): void => {
    if (hasWindow()) for (const file of list()) preloadFile(new URL(file, from).href);
  };
  return routeOption({ list, preload }, preload);
}

function preloadFile(href: string): void {
  if (asked.has(href)) return;
  asked.add(href);
  if ([...document.getElementsByTagName("link")].some((link) => link.href === href)) return;

  const link = document.createElement("link");
  if (isStylesheet(href)) Object.assign(link, { rel: "preload", as: "style" });
  else link.rel = "modulepreload";
  link.crossOrigin = "";
  // Where Vite puts `html.cspNonce`.
  link.nonce = document.querySelector<HTMLElement>("meta[property=csp-nonce]")?.nonce ?? "";
  link.href = href;
  link.onerror = () => {
    asked.delete(href);
    link.remove();
  };
  document.head.append(link);
}
