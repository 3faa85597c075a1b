import { listenTo } from "../../base/history/listen-to.js";
import { matchAgainst } from "../../base/match/match.js";
import { parseUrl } from "../../base/url/location.js";
import { followLink } from "../../core/navigate/actions.js";
import { currentRouter } from "../../core/router/current.js";
import { clicksToLeave, isPlainClick } from "../../view/link/clicks.js";

/**
 * Makes plain `<a>` elements under `root` navigate in the app when their URL matches a route, as in
 * rendered Markdown. Returns the function that stops it.
 */
export function interceptLinks(root: EventTarget = document): () => void {
  return listenTo(root, { click: (event) => onClick(event as MouseEvent) });
}

function onClick(event: MouseEvent): void {
  // The composed path reaches into open shadow roots.
  const anchor = (event.composedPath() as Element[]).find(
    (node) => node.localName === "a" || node.localName === "area",
  );
  const href = anchor?.getAttribute("href") ?? anchor?.getAttribute("xlink:href");
  if (!anchor || typeof href !== "string" || !isPlainClick(event, anchor)) return;
  if (clicksToLeave.has(event)) return;
  // The browser handles an in-page anchor best: it also sets `:target` and moves focus.
  if (href[0] === "#" && href[1] !== "/") return;

  const { site, navigator } = currentRouter();
  const full = parseUrl(href, document.baseURI)?.href;
  const url = full && navigator.address.resolve(full);
  if (!url || !site.table) return;
  // Not as an address is matched: a link to `index.html` may well mean the file.
  if (!matchAgainst(site, url, { tree: site.table.tree }).route) return;
  event.preventDefault();
  followLink(navigator, () => url, undefined);
}
