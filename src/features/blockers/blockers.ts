import { type Signal, untracked } from "@preact/signals";
import type { Match } from "../../base/match/match.js";
import type { RouterLocation } from "../../base/url/location.js";
import { spellingOf } from "../../base/url/query-string.js";
import type { Answer } from "../../core/data/answer.js";
import { isThenable } from "../../core/data/answer.js";
import { drop, dropReasonAt, hold, isSameKey, type ResultKey } from "../../core/data/result.js";
import { isRefusal } from "../../core/data/thrown.js";
import type { Load } from "../../core/load/load.js";
import { relate, SAME_PATH, SAME_QUERY } from "../../core/load/relate.js";
import { followHistory, loadAgain, traverse } from "../../core/navigate/actions.js";
import {
  type NavigationRequest,
  type ShownPage,
  writesHistory,
} from "../../core/navigate/navigation.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { type Loaded, perRouter } from "../../core/navigate/navigator.js";
import { update } from "../../core/navigate/update.js";
import { draftsOf } from "../../view/query/drafts.js";
import * as ORDER from "../order.js";

/** A navigation that a blocker holds. Its promise waits until one of the two is called. */
export interface BlockedNavigation {
  to: RouterLocation;
  proceed(): void;
  cancel(): void;
}

export interface Blocker {
  blocks(to: RouterLocation | undefined): boolean;
  /** A hidden page has been left already. */
  isHidden(): boolean;
  /** The page that it protects. */
  page(): ShownPage;
  /** Whether a change of the query counts as leaving that page. */
  guardsQuery(): boolean | undefined;
  held: Signal<BlockedNavigation | null>;
}

/** A user can press Back again while we undo, and other scripts' entries can make us miscount. */
const MAX_UNDO_MOVES = 5;

/** The blockers of a router. Each is asked before its page goes. */
export const blockersOf: (navigator: Navigator) => Set<Blocker> =
  /* @__PURE__ */ perRouter(attachBlockers);

function attachBlockers(navigator: Navigator): Set<Blocker> {
  const { address, screen, store } = navigator;
  const blockers = new Set<Blocker>();
  /** While the history is on its way back to the page shown. Resolves whether it got there. */
  let undoing: Promise<boolean> | undefined;
  /** The loads in which a loader's failure stood only because nothing blocked at the time. */
  const failedUnblocked = new WeakSet<Load["results"]>();

  /** Whether another router or tab caused a load, or the undoing of a move did. */
  function isUnrequested({ isEcho, type }: NavigationRequest): boolean {
    return isEcho || (type === "traverse" && !address.offset);
  }

  function gate(next: (request: NavigationRequest) => void, request: NavigationRequest): void {
    const shown = screen.page.peek();
    // During an undo the history is at another entry, which is not the one to reload.
    const match = undoing && request.type === "reload" ? shown.match : request.match;
    const start = (): void => next({ ...request, match });
    const { options, resolve } = request;
    const isMove = !writesHistory(request);
    const unasked = [...blockers].filter((blocker) =>
      mustAsk(blocker, { ...request, match }, isUnrequested(request)),
    );
    if (!shown.navigation || (relate(match, shown.match) >= SAME_PATH && !unasked.length)) {
      start();
      return;
    }

    for (const { held } of blockers) held.peek()?.cancel();
    const distance = address.offset;
    if (isMove && !distance) unasked.length = 0;
    let undone: Promise<boolean> | undefined;

    function askNext(): void {
      const blocker = unasked.shift();
      if (!blocker) pass();
      else if (blockers.has(blocker) && isBlocking(blocker, match.location)) holdFor(blocker);
      else askNext();
    }

    function holdFor({ held, page }: Blocker): void {
      const answer = (then: () => void) => () => {
        if (held.peek() !== blocked) return;
        update(() => {
          held.value = null;
          navigator.tell((hooks) => hooks.onHold?.());
          then();
        });
      };
      const blocked = {
        to: match.location,
        proceed: answer(askNext),
        cancel: answer(() => {
          dropUnwrittenDrafts(navigator);
          resolve?.(undone?.then(() => false) ?? false);
        }),
      };
      // The page stays on its record while the user is asked.
      if (relate(match, shown.match) >= SAME_PATH) dropUnwrittenDrafts(navigator);
      held.value = blocked;
      navigator.tell((hooks) => hooks.onHold?.(page()));
      // A move through the history cannot be cancelled, only undone.
      if (isMove) undone ??= undoing ??= undoMove();
    }

    function pass(): void {
      const repeatMove = (isBack: boolean): Promise<boolean> =>
        traverse(navigator, isBack ? distance : -1, { ...options, ignoreBlockers: true });
      if (undone) resolve?.(undone.then(repeatMove));
      else start();
    }

    askNext();
  }

  /** Moves the history until the offset is 0. */
  async function undoMove(): Promise<boolean> {
    // Not from inside the gate: memory history would re-enter it at once.
    await undefined;
    for (let moves = 0; address.offset && address.isOpen && moves < MAX_UNDO_MOVES; moves++) {
      // Only until it has arrived. The page may then take long to load, and Back may come again.
      await new Promise<void>((resolve) =>
        address.go(-address.offset, (moved, hasScrolled) => {
          if (moved) followHistory(navigator, "traverse", {}, hasScrolled);
          resolve();
        }),
      );
    }
    undoing = undefined;
    if (!address.offset || !address.isOpen) return true;

    // Where the entry cannot be found, a new one brings the address back to the page.
    const { url, location } = screen.page.peek().match;
    address.write(url, location.state, false);
    return false;
  }

  function beforeCommit(commit: () => void, { navigation, page }: Loaded): void {
    const { load, match } = navigation;
    const shown = screen.page.peek();
    const isSamePage = relate(match, shown.match) >= SAME_PATH;
    const losesLevel =
      (page.failure && page.levels.length < shown.levels.length) || page.beneath?.failure;
    // A load that the user did not ask for must not replace typed text with an error view.
    if (losesLevel && isSamePage && isUnrequested(navigation) && blocks()) update(navigator.cancel);
    // The user has begun to type since the failure, while other loaders were awaited.
    else if (failedUnblocked.has(load.results) && blocks()) loadAgain(navigator);
    // A commit during an undo would make the wrong entry the page's.
    else if (address.offset && undoing) undoing.then(() => commit());
    else commit();
  }

  /** The page in sight that has this path. */
  function shownAt(match: Match): ShownPage | undefined {
    const pages = navigator.screens.map(({ page }) => page.peek());
    return pages.find((page) => relate(page.match, match) >= SAME_PATH);
  }

  function blocks(to?: RouterLocation): boolean {
    return [...blockers].some((blocker) => isBlocking(blocker, to));
  }

  /** Gives a level's old data in place of a failure, whose error view would lose the page's input. */
  function keepPage(load: Load, key: ResultKey, answer: Answer, error: unknown): unknown {
    const { levels = [] } = shownAt(load.match) ?? {};
    const depth = levels.findIndex(({ loader }) => loader && isSameKey(loader.key, key));
    const reason = dropReasonAt(levels, depth);
    const results = store.pendingLoad()?.results ?? new Set();
    const failed = [...results].find((result) => result.answer === answer);
    if (!failed || !reason || reason === "user" || isRefusal(error)) throw error;
    if (!blocks()) {
      failedUnblocked.add(load.results);
      throw error;
    }
    console.error(error);
    drop(failed, reason);
    // The call that gave the data may still have deferred parts on their way.
    for (const old of store.shown) if (isSameKey(old.key, key)) hold(results, old);
    return levels[depth]?.loaderData;
  }

  navigator.use(ORDER.blockers, {
    gate,
    blocks,
    beforeCommit,
    callLoader: (call, { load, key, answer }) =>
      load.results === store.pendingLoad()?.results && shownAt(load.match)
        ? recover(call, (error) => keepPage(load, key, answer, error))
        : call(),
  });
  return blockers;
}

function mustAsk(blocker: Blocker, request: NavigationRequest, isUnrequested: boolean): boolean {
  const { match, type, options, load, redirects, isReturn } = request;
  const own = blocker.page().match;
  const stays = (to: Match | undefined): boolean =>
    !!to &&
    !isReturn &&
    (relate(own, to) >= (blocker.guardsQuery() ? SAME_QUERY : SAME_PATH) ||
      stays(to.layer?.beneath));
  // A request that continues another was let through already, if that one left the page too.
  if (options.ignoreBlockers || stays(match) || (load && !stays(load.match))) return false;
  if (blocker.isHidden()) return false;
  // Back or a reload that redirects cannot be undone, but a load that nobody asked for can wait.
  return !redirects || isUnrequested || type === "push" || type === "replace";
}

/** A query signal whose write is held or refused goes back to the page's value. */
function dropUnwrittenDrafts(navigator: Navigator): void {
  const drafts = draftsOf(navigator);
  const { query } = navigator.screen.page.peek().match;
  const kept = [...drafts.peek()].filter(
    ([key, { timer, spelling }]) => timer || spelling === spellingOf(query, key),
  );
  drafts.value = new Map(kept);
}

/** A `try` and `catch` for a call that may be asynchronous. */
function recover(call: () => unknown, onError: (error: unknown) => unknown): unknown {
  try {
    const value = call();
    return isThenable(value) ? Promise.resolve(value).catch(onError) : value;
  } catch (error) {
    return onError(error);
  }
}

function isBlocking(blocker: Blocker, to: RouterLocation | undefined): boolean {
  try {
    return untracked(() => blocker.blocks(to));
  } catch (error) {
    console.error(error);
    return false;
  }
}
