import { listenTo } from "../../base/history/listen-to.js";
import { matchAgainst } from "../../base/match/match.js";
import { handlersOf } from "../../base/preact/vnodes.js";
import { parseUrl } from "../../base/url/location.js";
import { followLink, preload } from "../../core/navigate/actions.js";
import { currentRouter } from "../../core/router/current.js";
import { clicksToLeave, isPlainClick } from "../../view/link/clicks.js";
import { hoversOf } from "../../view/link/hover.js";

/** What `interceptLinks` takes. */
export interface InterceptOptions {
  /** Load an anchor's page on hover, focus or touch, as a Link does. */
  preload?: boolean | undefined;
}

/**
 * Makes plain `<a>` elements under `root` navigate in the app when their URL matches a route, as in
 * rendered Markdown. Returns the function that stops it.
 */
export function interceptLinks(
  root: EventTarget = document,
  options?: InterceptOptions,
): () => void {
  const intents = options?.preload
    ? { mouseover: onHover, focusin: onIntent, touchstart: onIntent }
    : {};
  const stops = [
    listenTo(root, { click: (event) => onClick(event as MouseEvent) }),
    listenTo(root, intents, { passive: true }),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

function onClick(event: MouseEvent): void {
  const anchor = anchorOf(event);
  const url = anchor && isPlainClick(event, anchor) && !clicksToLeave.has(event) && urlOf(anchor);
  if (!url) return;
  event.preventDefault();
  followLink(currentRouter().navigator, () => url, undefined, {}, "click");
}

function onHover(event: Event): void {
  const anchor = anchorOf(event);
  // The pointer may only have moved between the anchor's children.
  if (!anchor || anchor.contains((event as MouseEvent).relatedTarget as Node | null)) return;
  const start = preloaderOf(anchor);
  if (start) hoversOf(currentRouter().navigator)(anchor, start);
}

function onIntent(event: Event): void {
  const anchor = anchorOf(event);
  if (anchor) preloaderOf(anchor)?.();
}

function preloaderOf(anchor: Element): (() => unknown) | undefined {
  const url = !isLink(anchor) && isPlainClick({} as MouseEvent, anchor) && urlOf(anchor);
  return url ? () => preload(currentRouter().navigator, url, undefined) : undefined;
}

/** A Link's own `preload` prop decides for it, and an external route's is never preloaded. */
function isLink(anchor: Element): boolean {
  return handlersOf(anchor).some((handler) => handler?.link || handler?.isExternal);
}

/** The composed path reaches into open shadow roots. */
function anchorOf(event: Event): Element | undefined {
  return (event.composedPath() as Element[]).find(
    (node) => node.localName === "a" || node.localName === "area",
  );
}

/** The anchor's `url`, if it matches a route. */
function urlOf(anchor: Element): string | undefined {
  const href = anchor.getAttribute("href") ?? anchor.getAttribute("xlink:href");
  // The browser handles an in-page anchor best: it also sets `:target` and moves focus.
  if (href === null || (href[0] === "#" && href[1] !== "/")) return undefined;

  const { site, navigator } = currentRouter();
  const full = parseUrl(href, document.baseURI)?.href;
  const url = full && navigator.address.resolve(full);
  // Without the `notFound` tree there is no fallback for `index.html`, which may well mean the file.
  return url && site.table && matchAgainst(site, url, { tree: site.table.tree }).route
    ? url
    : undefined;
}
