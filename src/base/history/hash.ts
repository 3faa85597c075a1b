import { localPart, NO_ORIGIN, parseUrl, resolveWithin } from "../url/location.js";
import type { RouterHistory } from "./history.js";
import { createWindowHistory } from "./window-history.js";

/** The browser's history with the app's address after `#`, for hosts that serve one file. */
export function createHashHistory(): RouterHistory {
  let last = "/";

  return createWindowHistory({
    // A `<base>` element would make a bare hash lead to another document.
    prefix: () =>
      beforeHash(document.baseURI) === beforeHash(document.URL)
        ? "#"
        : `${beforeHash(location.href)}#`,
    current(isReturn) {
      const hash = location.hash || "#/";
      // Any other hash is an in-page anchor of the page shown, or the one that the app started at.
      const url = hash[1] === "/" ? hash.slice(1) : (isReturn ? "/" : beforeHash(last)) + hash;
      last = localPart(new URL(NO_ORIGIN + url));
      return last;
    },
    spell(url) {
      last = url;
      return `${beforeHash(document.URL)}#${url}`;
    },
    resolve(to, from) {
      const full = parseUrl(to, location.href);
      const isRoute = full?.hash[1] === "/" && isThisDocument(full);
      return resolveWithin(NO_ORIGIN, isRoute ? full.hash.slice(1) : to, from);
    },
  });
}

function beforeHash(url: string): string {
  return url.split("#")[0] as string;
}

function isThisDocument(url: URL): boolean {
  const parts = ["protocol", "host", "pathname", "search"] as const;
  return parts.every((part) => url[part] === location[part]);
}
