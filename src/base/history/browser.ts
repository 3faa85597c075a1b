import { localPart, resolveWithin } from "../url/location.js";
import type { RouterHistory } from "./history.js";
import { createWindowHistory } from "./window-history.js";

/** The browser's own history, with the app's address in the path. This is the default. */
export function createBrowserHistory(): RouterHistory {
  // Not `location.origin`, which is "null" for files and for the schemes of app shells.
  const origin = `${location.protocol}//${location.host}`;
  const isBaseElsewhere = location.host && new URL(document.baseURI).host !== location.host;
  return createWindowHistory({
    prefix: () => (isBaseElsewhere ? origin : ""),
    current: () => localPart(location),
    // Only `document.URL` has the user name and password, which a write must repeat.
    spell: (url) => new URL(url, document.URL).href,
    resolve: (to, from) => resolveWithin(origin, to, from),
  });
}
