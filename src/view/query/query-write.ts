import { type Signal, untracked } from "@preact/signals";
import { IS_FULL_BUILD } from "../../base/build.js";
import { checkQuery } from "../../base/help/check-links.js";
import type { Definition } from "../../base/match/definition.js";
import { type Match, matchUrl, type Site, withSearch } from "../../base/match/match.js";
import { queryParamsAt, readQuery } from "../../base/match/read-address.js";
import { writeQuery } from "../../base/match/write-query.js";
import { isTooLong } from "../../base/url/location.js";
import { spellingOf } from "../../base/url/query-string.js";
import { attempt, type Values } from "../../base/url/values.js";
import type { Level } from "../../core/load/page.js";
import { relate, SAME_PATH } from "../../core/load/relate.js";
import type { NavigateOptions } from "../../core/navigate/navigation.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { draftsOf, stopWaiting } from "./drafts.js";

export type Patch = Values | ((current: Values) => Values);

/** What a query write builds on: the last write if that is still loading, else the page shown. */
export function latestMatch({ screen, pending }: Navigator): Match {
  const shown = screen.page.peek().match;
  const next = pending.peek()?.match;
  return next && relate(next, shown) >= SAME_PATH ? next : shown;
}

/** Merges `patch` into the query of a shown level, together with any debounced drafts. */
export function writeQueryParams(
  navigator: Navigator,
  live: Signal<Level> | undefined,
  patch: Patch,
  options: NavigateOptions = {},
): Promise<boolean> {
  const { address, screen } = navigator;
  const { levels } = screen.page.peek();
  const level = levels.find((shown) => shown.live === live);
  const pending = navigator.pending.peek();
  const latest = latestMatch(navigator);
  if (!level || (pending && pending.match !== latest)) return Promise.resolve(false);

  const afterPending = (edited: Match): Match =>
    pending?.build ? matchUrl(address.site, pending.build(edited), latest.location.state) : edited;
  const edited = address.edited();
  const from = edited ? afterPending(edited) : latest;
  // A layout's write has to suit the page inside it too.
  const { definition } = levels.at(-1) as Level;
  const matchWith = (changes: Values): Match | undefined =>
    quietly(() => {
      const match = matchUrl(
        address.site,
        patchUrl(address.site, definition, from, changes),
        from.location.state,
      );
      queryParamsAt(match, Math.min(levels.length, match.levels.length) - 1);
      return isTooLong(match.url) ? undefined : match;
    });

  const drafts = options.silent ? [] : [...draftsOf(navigator).peek()];
  let waiting: Values = {};
  let withWaiting = from;
  // This write supersedes the pending navigation, so it must push if that one would have.
  let isPush = options.replace === false || (pending?.type === "push" && !options.silent);
  for (const [, { timer, changes, replace }] of drafts) {
    const match = timer && matchWith({ ...waiting, ...changes });
    if (!match) continue;
    waiting = { ...waiting, ...changes };
    withWaiting = match;
    isPush ||= replace === false;
  }

  const current =
    typeof patch === "function" &&
    quietly(() => readQuery(level.definition.chain, withWaiting.query));
  const own = typeof patch === "function" ? current && untracked(() => patch(current)) : patch;
  const together = own && matchWith({ ...waiting, ...own });
  const match = together || (own && withWaiting !== from && matchWith(own));
  if (!match) return Promise.resolve(false);
  const changes = { ...(together && waiting), ...own };

  if (IS_FULL_BUILD) untracked(() => checkQuery(definition, changes, match.url));

  // A write overrules the other drafts of its keys, even where the address stays as it is.
  for (const [key, draft] of drafts.filter(([key]) => Object.hasOwn(changes, key))) {
    stopWaiting(draft);
    draft.spelling = Object.is(draft.value, changes[key])
      ? spellingOf(match.query, key)
      : undefined;
  }
  const build = (edited: Match): string =>
    patchUrl(address.site, definition, afterPending(edited), changes);
  return navigator.navigate({ match, build, options, type: isPush ? "push" : "replace" });
}

function patchUrl(site: Site, definition: Definition, match: Match, changes: Values): string {
  return withSearch(site, match, writeQuery(definition, changes, match.query, true));
}

/** Validators run here neither throw nor subscribe the caller. */
function quietly<T>(compute: () => T): T | undefined {
  return attempt(() => untracked(compute));
}
