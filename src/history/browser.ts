import { localPart, resolveWithin } from "../url/location.js";
import type { RouterHistory } from "./history.js";
import { createWindowHistory } from "./window-history.js";

/** The browser's own history, with the app's address in the path. This is the default. */
export function createBrowserHistory(): RouterHistory {
  // Not `location.origin`, which is "null" for files and for the schemes of app shells.
  const origin = `${location.protocol}//${location.host}`;
  return createWindowHistory({
    prefix: "",
    current: () => localPart(location),
    // A path alone would be resolved against a `<base>` element.
    spell: (url) => origin + url,
    resolve: (to, from) => resolveWithin(origin, to, from),
  });
}
