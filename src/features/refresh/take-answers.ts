// Applies the answers of a round to the results and to the page.

import type { Answer } from "../../core/data/answer.js";
import { carryParts } from "../../core/data/carry-parts.js";
import { type Result, release, renew, setRefresh } from "../../core/data/result.js";
import { isRefusal } from "../../core/data/thrown.js";
import { withNewData } from "../../core/load/load-page.js";
import { loadAgain } from "../../core/navigate/actions.js";
import { discard, invalidate } from "../../core/navigate/invalidate.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import type { Screen } from "../../core/navigate/screen.js";
import { redirectFromPage } from "../../core/pipeline/follow-redirect.js";
import type { Member, Round } from "./round.js";

/** Renews the results whose loaders have succeeded, and returns the members that have not. */
export function takeAnswers(round: Round): Member[] {
  const { navigator } = round;
  const { store } = navigator;
  const members = [...round.members.values()].filter(({ result }) => round.answerOf(result));
  const signOut = round.signOut();
  if (signOut) {
    for (const { result } of members) setRefresh(result, undefined);
    redirectFromPage(navigator, signOut, true).catch(console.error);
    return members;
  }

  const failed: Member[] = [];
  for (const member of members) {
    const { result } = member;
    // Taking an earlier answer may have dropped this one.
    const answer = round.answerOf(result);
    if (!answer) continue;
    // If a `dataOf` failed, the layout reports that failure.
    const hasFailedInput = answer.given.some((given) => given.thrown);
    if (!answer.thrown && !hasFailedInput) {
      succeed(navigator, result, answer);
      continue;
    }

    failed.push(member);
    const error = answer.thrown?.error;
    if (!hasFailedInput && isRefusal(error)) renew(result, answer);
    else {
      if (!hasFailedInput) console.error(error);
      setRefresh(result, undefined);
    }
    const cache = store.caches.get(result.key.definition.cache);
    if (!store.isInUse(result)) discard(navigator, result);
    else if (cache) release(cache.results, [result]);
  }
  return failed;
}

function succeed(navigator: Navigator, result: Result, answer: Answer): void {
  const old = result.answer;
  carryParts(old.value, answer, () => true);
  renew(result, answer);
  navigator.store.caches.get(result.key.definition.cache)?.keep?.(result);
  dropAskers(navigator, old, answer.value);
}

/** Drops the cached and preloaded results that were made from data which has now changed. */
export function dropAskers(navigator: Navigator, old: Answer, value: unknown): void {
  if (Object.is(old.value, value)) return;
  const wasGiven = ({ answer }: Result): boolean =>
    answer.given.some((given) => given.controller === old.controller);
  invalidate(navigator, "data", {
    select: (result) => wasGiven(result) && !navigator.store.isInUse(result),
  });
}

/** Brings each page up to date with the results that it holds. Returns `false` on a failure. */
export function showResults(navigator: Navigator): boolean {
  navigator.tell((hooks) => hooks.onData?.());
  return navigator.screens.map((screen) => showResultsOn(navigator, screen)).every(Boolean);
}

function showResultsOn(navigator: Navigator, screen: Screen): boolean {
  const { pending } = navigator;
  for (const [depth, level] of screen.page.peek().levels.entries()) {
    const { loader, loaderData } = level;
    if (!loader || Object.is(loader.answer.value, loaderData)) continue;
    if (loader.answer.thrown) {
      // A navigation that is pending either leaves the level, or comes back here at its commit.
      queueMicrotask(() => {
        const isShown = screen.page.peek().levels[depth]?.loader === loader;
        if (isShown && !pending.peek()) loadAgain(navigator);
      });
      return false;
    }
    try {
      screen.replaceLevel(withNewData(level));
    } catch (error) {
      screen.showError(depth, error);
      return false;
    }
  }
  return true;
}
