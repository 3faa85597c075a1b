import { type Signal, untracked } from "@preact/signals";
import type { Level } from "../load/page.js";
import { type Match, matchUrl } from "../match/match.js";
import { readQuery } from "../match/read-address.js";
import { writeQuery } from "../match/write-address.js";
import type { NavigateOptions } from "../navigate/navigation.js";
import type { Navigator } from "../navigate/navigator.js";
import { MAX_URL_LENGTH, splitUrl } from "../url/location.js";
import { attempt, type Values } from "../url/values.js";
import { draftsOf } from "./drafts.js";

export type Patch = Values | ((current: Values) => Values);

/** What a query write builds on: the last write if that is still loading, else the page shown. */
export function latestMatch({ screen, pending }: Navigator): Match {
  const shown = screen.page.peek().match;
  const next = pending.peek()?.match;
  return next?.path === shown.path ? next : shown;
}

/** Merges `patch` into the query of a shown level. `onAccepted` is told before it is committed. */
export function writeQueryParams(
  navigator: Navigator,
  live: Signal<Level> | undefined,
  patch: Patch,
  options: NavigateOptions = {},
  onAccepted?: (match: Match) => void,
): Promise<boolean> {
  const { address, screen } = navigator;
  const { levels } = screen.page.peek();
  const level = levels.find((shown) => shown.live === live);
  const pending = navigator.pending.peek();
  const latest = latestMatch(navigator);
  if (!level || (pending && pending.match !== latest)) return Promise.resolve(false);

  const { definition } = level;
  const afterPending = (edited: Match): Match =>
    pending?.build ? matchUrl(address.site, pending.build(edited), latest.location.state) : edited;
  const edited = address.edited();
  const from = edited ? afterPending(edited) : latest;

  const current =
    typeof patch === "function" && quietly(() => readQuery(definition.chain, from.query));
  const changes = typeof patch === "function" ? current && untracked(() => patch(current)) : patch;
  if (!changes) return Promise.resolve(false);
  const patched = ({ url, query }: Match): string => {
    const [pathname, , hash] = splitUrl(url);
    return pathname + writeQuery(definition, changes, query, true) + hash;
  };
  const match = quietly(() => {
    const next = matchUrl(address.site, patched(from), from.location.state);
    // A layout's write has to suit the page inside it too.
    readQuery((levels.at(-1) as Level).definition.chain, next.query);
    return next.url.length <= MAX_URL_LENGTH && next;
  });
  if (!match) return Promise.resolve(false);

  // A write overrules the drafts of its keys, even where the address stays as it is.
  for (const [key, draft] of options.silent ? [] : draftsOf(navigator).peek()) {
    if (Object.hasOwn(changes, key)) draft.spelling = undefined;
  }
  onAccepted?.(match);
  // The entry that an overtaken navigation would have added is still owed.
  const isPush = options.replace === false || (pending?.type === "push" && !options.silent);
  const build = (edited: Match): string => patched(afterPending(edited));
  return navigator.navigate({ match, build, options, type: isPush ? "push" : "replace" });
}

/** Validators run here neither throw nor subscribe the caller. */
function quietly<T>(compute: () => T): T | undefined {
  return attempt(() => untracked(compute));
}
