import { type Leaf, matchPath, type PathMatch, type Step } from "../match/match-path.js";
import { MAX_URL_LENGTH, type RouterLocation, splitUrl, stripBase } from "../url/location.js";
import type { Tree } from "../url/matcher.js";
import { joinPath } from "../url/path.js";
import { parseQuery, type Query } from "../url/query-string.js";
import type { RouterState } from "./state.js";

/** A place, read and matched. With no `steps`, it is not found. */
export interface Target {
  steps: Step[];
  /** The path as a link to this page spells it. */
  path: string;
  /** As the history holds it. */
  url: string;
  location: RouterLocation;
  query: Query;
}

export type Setting = Pick<RouterState, "prefix" | "base" | "table">;

export function aim({ prefix, base, table }: Setting, url: string, state: unknown): Target {
  const [fullPath, search, hash] = splitUrl(url);
  const pathname = stripBase(base, fullPath);
  const fits = url.length <= MAX_URL_LENGTH;
  const match = table && pathname && fits ? matchDocument(table.tree, pathname) : undefined;
  const { steps = [] } = match ?? {};
  const values = match?.reading.values ?? [];
  const route = steps.at(-1)?.definition;
  return {
    url,
    location: { href: prefix + url, pathname: pathname ?? fullPath, search, hash, state },
    query: parseQuery(fits ? search : ""),
    steps,
    // Outside the base the path has no leading slash, so that it equals none inside.
    path: route ? joinPath(route.segments, values) : (pathname ?? fullPath.slice(1)),
  };
}

/** The place that the history is at. */
export function aimAtAddress(router: Setting & Pick<RouterState, "history">): Target {
  const { url, state } = router.history.read();
  return aim(router, url, state);
}

/** The `url` for an href on the page `from`, or `undefined` if it is outside the app. */
export function resolveInApp(router: RouterState, href: string, from: string): string | undefined {
  const url = router.history.resolve(href, from);
  return url && stripBase(router.base, splitUrl(url)[0]) && url;
}

export function outsideApp(href: string): Error {
  return new Error(
    `Refused to go to "${href}": it is outside the app. Use a plain <a>, or redirect(url, { external: true }).`,
  );
}

/** The state as the history will give it back. Throws now what the history would throw later. */
export function cloneState(state: unknown): unknown {
  try {
    return state === undefined ? state : structuredClone(state);
  } catch (error) {
    throw new Error(`historyState must be plain data that can be cloned. ${error}`);
  }
}

/** The address, if another script has changed it since the last commit. */
export function editedTarget(router: RouterState): Target | undefined {
  const { url, state } = router.history.read();
  if (url !== router.knownUrl) router.edited = aim(router, url, state);
  router.knownUrl = url;
  return router.edited;
}

/** What a new address keeps its query params from. */
export function currentTarget(router: RouterState): Target {
  return editedTarget(router) ?? router.page.peek().target;
}

/** Hosts serve a folder's page under the name of its file too. */
function matchDocument(tree: Tree<Leaf>, pathname: string): PathMatch | undefined {
  const folder = /^(.*\/)index\.html$/i.exec(pathname)?.[1];
  return matchPath(tree, pathname) ?? (folder ? matchPath(tree, folder) : undefined);
}
