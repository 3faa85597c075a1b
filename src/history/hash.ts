import { localPart, NO_ORIGIN, parseUrl, resolveWithin } from "../url/location.js";
import type { RouterHistory } from "./history.js";
import { createWindowHistory } from "./window-history.js";

/** The browser's history with the app's address after `#`, for hosts that serve one file. */
export function createHashHistory(): RouterHistory {
  const spell = (url: string): string => `${location.href.split("#")[0]}#${url}`;
  let last = "/";

  return createWindowHistory({
    prefix: "#",
    current() {
      const hash = location.hash || "#/";
      // Any other hash comes from an in-page anchor, and belongs to the page that was shown.
      const url = hash[1] === "/" ? hash.slice(1) : last.split("#")[0] + hash;
      last = localPart(new URL(NO_ORIGIN + url));
      return last;
    },
    spell(url) {
      last = url;
      return spell(url);
    },
    resolve(to, from) {
      const full = parseUrl(to, location.href);
      const isRoute = full?.href.startsWith(spell("/"));
      return resolveWithin(NO_ORIGIN, full && isRoute ? full.hash.slice(1) : to, from);
    },
  });
}
