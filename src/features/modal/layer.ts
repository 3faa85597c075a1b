// Whether a navigation opens a modal, and over which page.

import { type Match, matchUrl } from "../../base/match/match.js";
import { equal } from "../../base/url/values.js";
import type { Level } from "../../core/load/page.js";
import { relate, SAME_URL } from "../../core/load/relate.js";
import {
  type NavigationRequest,
  type ShownPage,
  writesHistory,
} from "../../core/navigate/navigation.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { session } from "../../core/session/session.js";

/** What a modal's history entry holds. It outlives deploys, and anyone can forge it. */
export interface StoredModal {
  /** The modal's own path. */
  path: string;
  /** The entry that it was opened from: its address, state and key. */
  url: string;
  state: unknown;
  key: string;
  /** How many entries back that is. It is 0 if the modal has replaced it. */
  distance: number;
}

export interface Layer {
  /** That of the modal level. */
  depth: number;
  beneath: Match;
  opener: Omit<StoredModal, "path" | "distance">;
  /** Known in advance only for an entry that exists. */
  distance?: number | undefined;
  /** The levels as they were loaded, with the guards that ran for the modal's address. */
  guarded?: Level[];
}

export function layerOf(match: Match | undefined): Layer | undefined {
  return match?.layer as Layer | undefined;
}

/** The layer that a request opens, if any. `base` is the page shown, or the one beneath it. */
export function findLayer(
  { address, screen }: Navigator,
  base: ShownPage,
  request: Pick<NavigationRequest, "match" | "type" | "options" | "redirects">,
): Layer | undefined {
  const { match, type, options } = request;
  const top = screen.page.peek();
  const open = layerOf(top.match);
  const depth = match.levels.findIndex(({ definition }) => definition.modal);
  if (depth < 0 || !top.navigation) return undefined;

  const fits = ({ levels }: Pick<Match, "levels">): boolean =>
    match.levels
      .slice(0, depth)
      .every(({ id, params }, n) => id === levels[n]?.id && equal(params, levels[n].params));
  const isOtherLevel = ({ levels }: Match): boolean =>
    levels[depth]?.id !== match.levels[depth]?.id;

  if (writesHistory(request)) {
    if (options.modal === false || top.epoch !== session.epoch || !fits(base)) return undefined;
    if (open) return { depth, beneath: base.match, opener: open.opener };
    // Another script may have edited the address. While Back loads, it is another page's.
    const { url } = address.offset ? base.match : address.history.read();
    const opener = { url, state: base.match.location.state, key: base.entryKey as string };
    return isOtherLevel(base.match) ? { depth, beneath: base.match, opener } : undefined;
  }

  const entry = address.history.read();
  // A plain `#` link has added an entry, or the modal's own entry is loaded again.
  const isOwnEntry =
    type === "reload" ||
    entry.key === top.entryKey ||
    (!entry.modal && entry.key === address.history.newKey);
  if (open && isOwnEntry && match.path === top.match.path) {
    return { depth, beneath: base.match, opener: open.opener };
  }

  const { path, url, state, key, distance } = Object(entry.modal) as StoredModal;
  const isValid =
    type === "traverse" &&
    path === match.path &&
    typeof url === "string" &&
    typeof key === "string" &&
    Number.isInteger(distance) &&
    distance >= 0 &&
    address.resolve(url) === url;
  const beneath = isValid && matchUrl(address.site, url, state);
  if (!beneath || !fits(beneath)) return undefined;
  const isMounted = key === base.entryKey && relate(beneath, base.match) === SAME_URL;
  return {
    depth,
    beneath: isMounted ? base.match : beneath,
    opener: { url, state, key },
    distance,
  };
}
