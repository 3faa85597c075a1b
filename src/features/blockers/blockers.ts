import { type Signal, untracked } from "@preact/signals";
import type { RouterLocation } from "../../base/url/location.js";
import type { Answer } from "../../core/data/answer.js";
import { dropReasonAt, hold, isSameKey, type ResultKey } from "../../core/data/result.js";
import { isRefusal } from "../../core/data/thrown.js";
import type { Load } from "../../core/load/load.js";
import { followHistory, loadAgain, traverse } from "../../core/navigate/actions.js";
import { perRouter } from "../../core/navigate/attach.js";
import { type Navigation, writesHistory } from "../../core/navigate/navigation.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { update } from "../../core/navigate/screen.js";

/** A navigation that a blocker holds. Its promise waits until one of the two is called. */
export interface BlockedNavigation {
  to: RouterLocation;
  proceed(): void;
  cancel(): void;
}

export interface Blocker {
  blocks(to: RouterLocation | undefined): boolean;
  held: Signal<BlockedNavigation | null>;
}

/** A user can press Back again while we undo, and other scripts' entries can make us miscount. */
const MAX_UNDO_MOVES = 5;

/** The blockers of a router. Each is asked before a change of path. */
export const blockersOf: (navigator: Navigator) => Set<Blocker> =
  /* @__PURE__ */ perRouter(attachBlockers);

function attachBlockers(navigator: Navigator): Set<Blocker> {
  const { address, screen, store } = navigator;
  const blockers = new Set<Blocker>();
  /** While the history is on its way back to the page shown. Resolves whether it got there. */
  let undoing: Promise<boolean> | undefined;
  /** The loads in which a loader's failure stood only because nothing blocked at the time. */
  const failedUnblocked = new WeakSet<Load>();

  function gate(navigation: Navigation, start: () => void): void {
    const shown = screen.page.peek();
    // The history is at another entry only for a moment, and that is not the place to reload.
    if (undoing && navigation.type === "reload") navigation.match = shown.match;
    const { match, options, resolve } = navigation;
    const isMove = !writesHistory(navigation);
    if (!shown.navigation || match.path === shown.match.path) {
      start();
      return;
    }

    for (const { held } of blockers) held.peek()?.cancel();
    const distance = address.offset;
    const unasked = options.ignoreBlockers || (isMove && !distance) ? [] : [...blockers];
    let undone: Promise<boolean> | undefined;

    function askNext(): void {
      const blocker = unasked.shift();
      if (!blocker) pass();
      else if (blockers.has(blocker) && isBlocking(blocker, match.location)) holdFor(blocker);
      else askNext();
    }

    function holdFor({ held }: Blocker): void {
      const answer = (then: () => void) => () => {
        if (held.peek() !== blocked) return;
        update(() => {
          held.value = null;
          then();
        });
      };
      const blocked = {
        to: match.location,
        proceed: answer(askNext),
        cancel: answer(() => resolve?.(undone?.then(() => false) ?? false)),
      };
      held.value = blocked;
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

  /** The undo is known by where it ends, with the offset at 0, so there is no flag to go wrong. */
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

  function holdsCommit({ load }: Navigation, _page: unknown, commit: () => void): boolean {
    // The user has begun to type since the failure, while other loaders were waited for.
    if (load && failedUnblocked.has(load) && blocks()) {
      loadAgain(navigator);
      return true;
    }
    // A commit would take the entry that the history is at for the page's own.
    return !!(address.offset && undoing?.then(commit));
  }

  function blocks(to?: RouterLocation): boolean {
    return [...blockers].some((blocker) => isBlocking(blocker, to));
  }

  /** An error view would take the page's input away, so the level keeps its data in place of that. */
  function keepPage(load: Load, key: ResultKey, answer: Answer, error: unknown): unknown {
    const { levels, match } = screen.page.peek();
    const depth = levels.findIndex(({ loader }) => loader && isSameKey(loader.key, key));
    const reason = dropReasonAt(levels, depth);
    const results = store.pendingLoad()?.results ?? new Set();
    const failed = [...results].find((result) => result.answer === answer);
    const isSamePage = match.path === load.match.path && reason && reason !== "user";
    if (!failed || !isSamePage || isRefusal(error)) throw error;
    if (!blocks()) {
      failedUnblocked.add(load);
      throw error;
    }
    console.error(error);
    store.drop(reason, [failed]);
    // The call that gave the data may still have deferred parts on their way.
    for (const old of store.shown) if (isSameKey(old.key, key)) hold(results, old);
    return levels[depth]?.loaderData;
  }

  function onStart({ load, match }: Navigation): void {
    if (!load || match.path !== screen.page.peek().match.path) return;
    load.wrapLoader = (call, key, answer) =>
      recover(call, (error) => keepPage(load, key, answer, error));
  }

  navigator.plugins.add({ gate, blocks, onStart, holdsCommit });
  return blockers;
}

/** A `try` and `catch` for a call that may be asynchronous. */
function recover(call: () => unknown, onError: (error: unknown) => unknown): unknown {
  try {
    const value = call() as PromiseLike<unknown> | undefined;
    return typeof value?.then === "function" ? Promise.resolve(value).catch(onError) : value;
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
