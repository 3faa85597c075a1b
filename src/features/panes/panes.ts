import type { Navigator } from "../../core/navigate/navigator.js";
import { perRouter, type ScrollPlan } from "../../core/navigate/navigator.js";
import { orLog } from "../../core/navigate/update.js";
import { keepScroll, type ScrollKeeper } from "../../view/document/scroll.js";
import { createScrollMemory, type Position } from "../../view/document/scroll-memory.js";
import * as ORDER from "../order.js";
import { MAX_PANES, noteStored } from "./recent-names.js";

/** One use of a pane's name. A hidden page and the one shown may each have one. */
export interface PaneUser {
  element: Element | null;
  /** Whether a new path scrolls it to the top. */
  resets: boolean;
  isInModal: boolean;
  isHidden(): boolean;
}

interface Pane {
  /** Those with an element, the newest last. */
  users: Set<PaneUser>;
  /** Follows the newest user that is not hidden. */
  sync(): void;
  dispose(): void;
}

/** By name, the least recently used first. */
const panesOf = /* @__PURE__ */ perRouter(() => new Map<string, Pane>());

/** Tells the pane with this name that a user's element has changed. Positions outlive elements. */
export function updatePane(navigator: Navigator, name: string, user: PaneUser): void {
  const panes = panesOf(navigator);
  const pane = panes.get(name) ?? createPane(navigator, name, user);
  panes.delete(name);
  panes.set(name, pane);
  pane.users.delete(user);
  if (user.element) pane.users.add(user);
  pane.sync();

  for (const [oldName, old] of panes) {
    if (panes.size <= MAX_PANES) break;
    if (!old.users.size && panes.delete(oldName)) old.dispose();
  }
}

function createPane(navigator: Navigator, name: string, { isInModal }: PaneUser): Pane {
  const users = new Set<PaneUser>();
  let element: Element | null | undefined;
  const stored = createScrollMemory(`:${name}`);
  let keeper: ScrollKeeper | undefined;
  let resetsOnNewPath = true;
  /** Where the pane last was, for a new element to go on from. */
  let last: Position | undefined;
  let isNewElement = false;
  let followed: ScrollPlan | undefined;

  const memory = {
    ...stored,
    set(key: string, position: Position): void {
      last = position;
      stored.set(key, position);
    },
    persist(): void {
      stored.persist();
      noteStored(name);
    },
  };

  function arrive(forPage: ScrollPlan | undefined): void {
    const plan = isInModal ? forPage?.inModal : forPage;
    if (!plan || !keeper) return;
    // An element that is mounted again on the same page returns to where that page had it.
    const isAgain = plan === followed;
    const startsOver = plan.startsOver && resetsOnNewPath && !isAgain;
    const carried = isNewElement && !startsOver ? last : undefined;
    keeper.arrive({ ...plan, restores: plan.restores || isAgain, startsOver }, undefined, carried);
    followed = plan;
    isNewElement = false;
  }

  /** Returns whether the element has changed. */
  function choose(): boolean {
    const user = [...users].findLast((user) => !user.isHidden());
    resetsOnNewPath = user?.resets ?? true;
    if (user?.element === element) return false;
    keeper?.stop();
    element = user?.element;
    keeper = element ? keepScroll(element, memory, navigator.address.history) : undefined;
    isNewElement = true;
    return true;
  }

  const dispose = navigator.use(ORDER.panes, {
    onMove: () => keeper?.move(false),
    onLeave: () => keeper?.leave(),
    onArrive(plan) {
      choose();
      arrive(plan);
    },
    onDispose() {
      users.clear();
      choose();
    },
  });
  // Preact would take a throw from a `ref` for an error of the page.
  const sync = (): void => orLog(() => choose() && arrive(navigator.view?.scrollPlan));
  return { users, sync, dispose };
}
