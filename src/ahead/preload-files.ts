// The Vite plugin imports this into each module that has lazy levels.
import { hasWindow } from "../history/has-window.js";

export const STYLESHEET = /\.css(\?|$)/;

const asked = new Set<string>();

export function isStylesheet(url: string): boolean {
  return STYLESHEET.test(url);
}

/** Starts the download of files, given relative to `from`. It runs no script and applies no style. */
export function preloadFiles(files: string[], from: string): void {
  if (hasWindow()) for (const file of files) preloadFile(new URL(file, from).href);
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
