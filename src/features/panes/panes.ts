import type { Navigator } from "../../core/navigate/navigator.js";
import { perRouter, type ScrollPlan } from "../../core/navigate/navigator.js";
import { orLog } from "../../core/navigate/update.js";
import { keepScroll, type ScrollKeeper } from "../../view/document/scroll.js";
import { createScrollMemory, type Position } from "../../view/document/scroll-memory.js";
import { ORDER } from "../order.js";

/** Gives a pane the element that now stands for it, or takes that away. */
type SetElement = (element: Element | null, resets: boolean) => void;

const panesOf = /* @__PURE__ */ perRouter(() => new Map<string, SetElement>());

/** The scrolling element with this name. Its positions outlive any one element. */
export function paneOf(navigator: Navigator, name: string): SetElement {
  const panes = panesOf(navigator);
  if (!panes.has(name)) panes.set(name, createPane(navigator, name));
  return panes.get(name) as SetElement;
}

function createPane(navigator: Navigator, name: string): SetElement {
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
  };

  function arrive(plan: ScrollPlan | undefined): void {
    if (!plan || !keeper) return;
    // An element that is mounted again on the same page returns to where that page had it.
    const isAgain = plan === followed;
    const startsOver = plan.startsOver && resetsOnNewPath && !isAgain;
    const carried = isNewElement && !startsOver ? last : undefined;
    keeper.arrive({ restores: plan.restores || isAgain, startsOver }, undefined, carried);
    followed = plan;
    isNewElement = false;
  }

  const setElement: SetElement = (element, resets) => {
    keeper?.stop();
    keeper = element ? keepScroll(element, memory, navigator.address.history) : undefined;
    resetsOnNewPath = resets;
    isNewElement = true;
    // Preact would take a throw from a `ref` for an error of the page.
    orLog(() => arrive(navigator.view?.scrollPlan));
  };

  navigator.use(ORDER.panes, {
    onMove: () => keeper?.move(false),
    onLeave: () => keeper?.leave(),
    onArrive: arrive,
    onDispose: () => setElement(null, true),
  });
  return setElement;
}
