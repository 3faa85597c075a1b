import { type Signal, untracked } from "@preact/signals";
import type { RouterLocation } from "../url/location.js";
import { traverse } from "./actions.js";
import { update } from "./commit.js";
import { begin } from "./navigation.js";
import type { Intent, RouterState } from "./state.js";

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

interface Blocking {
  blockers: Set<Blocker>;
  /** While the history is on its way back to the page shown. Resolves whether it got there. */
  undo?: Promise<boolean> | undefined;
}

/** A user can press Back again while we undo, and other scripts' entries can make us miscount. */
const MAX_UNDO_MOVES = 5;

const blockings = /* @__PURE__ */ new WeakMap<RouterState, Blocking>();

/** Asks `blocker` before each change of path, until the returned function is called. */
export function addBlocker(router: RouterState, blocker: Blocker): () => void {
  const blocking = blockings.get(router) ?? { blockers: new Set() };
  blockings.set(router, blocking);
  blocking.blockers.add(blocker);
  router.gate = gate;
  return () => {
    blocking.blockers.delete(blocker);
    blocker.held.peek()?.cancel();
  };
}

function gate(router: RouterState, intent: Intent): void {
  const blocking = blockings.get(router) as Blocking;
  const { target, options } = intent;
  const shown = router.page.peek();
  const isMove = !intent.write;
  if (!shown.arrival || target.path === shown.target.path) {
    begin(router, intent);
    return;
  }

  for (const { held } of blocking.blockers) held.peek()?.cancel();
  const unasked =
    options.ignoreBlockers || (isMove && !router.offset) ? [] : [...blocking.blockers];
  const distance = router.offset;
  let undone: Promise<boolean> | undefined;

  function askNext(): void {
    const blocker = unasked.shift();
    if (!blocker) pass();
    else if (blocking.blockers.has(blocker) && isBlocking(blocker, target.location)) hold(blocker);
    else askNext();
  }

  function hold({ held }: Blocker): void {
    const release = (then: () => void) => () => {
      if (held.peek() !== navigation) return;
      update(() => {
        held.value = null;
        then();
      });
    };
    const navigation = {
      to: target.location,
      proceed: release(askNext),
      cancel: release(() => intent.resolve(undone?.then(() => false) ?? false)),
    };
    held.value = navigation;
    // A move through the history cannot be cancelled, only undone.
    if (isMove) undone ??= undoMove(router, blocking);
  }

  function pass(): void {
    const repeatMove = (isBack: boolean): Promise<boolean> =>
      traverse(router, isBack ? distance : -1, { ...options, ignoreBlockers: true });
    if (undone) intent.resolve(undone.then(repeatMove));
    else begin(router, intent);
  }

  askNext();
}

function isBlocking(blocker: Blocker, to: RouterLocation): boolean {
  try {
    return untracked(() => blocker.blocks(to));
  } catch (error) {
    console.error(error);
    return false;
  }
}

/**
 * Our own move is known by where it ends, with the offset at 0, so there is no flag to go wrong.
 */
function undoMove(router: RouterState, blocking: Blocking): Promise<boolean> {
  const goBack = async (): Promise<boolean> => {
    // Not from inside the gate: memory history would re-enter it at once.
    await undefined;
    for (let moves = 0; router.offset && moves < MAX_UNDO_MOVES; moves++) {
      await traverse(router, -router.offset);
    }
    blocking.undo = undefined;
    if (!router.offset || !router.stopListening) return true;

    // Where the entry cannot be found, a new one brings the address back to the page.
    const { url, location } = router.page.peek().target;
    router.history.write(url, location.state, false);
    router.offset = 0;
    router.knownUrl = url;
    return false;
  };
  blocking.undo ??= goBack();
  return blocking.undo;
}
