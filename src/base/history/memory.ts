import { localPart, NO_ORIGIN, parseUrl, resolveWithin } from "../url/location.js";
import { createKey, type HistoryEntry, type RouterHistory } from "./history.js";

/**
 * A history that lives in an array, for servers and tests. `href` is a path or a full URL, so
 * `request.url` works from both `node:http` and the Fetch API.
 */
export function createMemoryHistory(href = "/"): RouterHistory {
  // In a request, `//host/x` is a path and not a host.
  const absolute = /^https?:\/\//i.test(href) ? parseUrl(href, NO_ORIGIN) : undefined;
  const start = absolute ?? new URL(`${NO_ORIGIN}/${href}`);
  const origin = absolute?.origin ?? pageOrigin();
  const entries: HistoryEntry[] = [
    { url: localPart(start), state: undefined, index: 0, key: createKey() },
  ];
  let index = 0;
  const read = (): HistoryEntry => entries[index] as HistoryEntry;

  return {
    prefix: "",
    origin,
    read,
    resolve: (to, from) => resolveWithin(origin, to, from),
    write(url, state, replace, fields) {
      const entry = { url, state, ...fields };
      if (replace || url === read().url) entries[index] = { ...read(), ...entry };
      else entries.splice(++index, Infinity, { ...entry, index, key: createKey() });
      return read().key;
    },
    go(delta, arrive) {
      const moved = entries[index + delta] ? delta : 0;
      index += moved;
      arrive(moved);
    },
    // Only the router moves this history, so there is nothing to listen for.
    listen: () => () => {},
  };
}

/** The document's origin, or a placeholder if there is no http(s) one. */
export function pageOrigin(): string {
  return /^http.*/.exec(globalThis.window?.location.origin)?.[0] ?? NO_ORIGIN;
}
