import type { RouterHistory } from "../../base/history/history.js";
import { listenTo } from "../../base/history/listen-to.js";
import type { ScrollPlan } from "../../core/navigate/navigator.js";
import type { Position, ScrollMemory } from "./scroll-memory.js";

/** Keeps the position of the window, or of one element, for each history entry. */
export interface ScrollKeeper {
  move(hasScrolled: boolean | undefined): void;
  leave(): void;
  /**
   * Goes to the first of these that there is: the entry's position, `carried`, the hash's target,
   * the top. `goToTarget` says whether the target is there yet.
   */
  arrive(plan: ScrollPlan, goToTarget?: () => boolean, carried?: Position): void;
  stop(): void;
}

/** How long late content is waited for. */
const LATE_CONTENT_TIMEOUT_MS = 3000;

export function keepScroll(
  scroller: Window | Element,
  memory: ScrollMemory,
  history: RouterHistory,
): ScrollKeeper {
  const element = scroller instanceof Element ? scroller : undefined;
  /** The history entry that the position belongs to; none between two pages. */
  let key: string | undefined;
  let hiddenAt: string | undefined;
  /** Set while a position is out of reach, so that the nearest one is not saved in its place. */
  let isRestoring = false;
  let frame = 0;

  const position = (): Position =>
    element ? [element.scrollLeft, element.scrollTop] : [scrollX, scrollY];
  const height = (): number => (element ?? document.documentElement).scrollHeight;

  /** A new document does not glide, whatever `scroll-behavior` says. */
  function jumpTo(left: number, top: number): void {
    // jsdom's elements have none.
    scroller.scrollTo?.({ left, top, behavior: "instant" });
  }

  /** Returns whether it got there. Unlike a jump to the top, finding that out forces a layout. */
  function reach([left, top]: Position): boolean {
    jumpTo(left, top);
    const [x, y] = position();
    return Math.abs(x - left) + Math.abs(y - top) < 2;
  }

  function remember(entryKey: string): void {
    memory.set(entryKey, position());
    if (entryKey === history.newKey) history.newKey = undefined;
  }

  function save(): void {
    if (!key || isRestoring) return;
    // Another script may have replaced the entry.
    key = history.read().key;
    remember(key);
  }

  function persist(): void {
    save();
    memory.persist();
  }

  function leave(): void {
    save();
    key = undefined;
    stopSeeking();
  }

  /** Tries again in each frame, until it succeeds, the time is up, or someone else scrolls. */
  function seek(attempt: () => boolean, deadline = Date.now() + LATE_CONTENT_TIMEOUT_MS): void {
    const [lastPosition, lastHeight] = [`${position()}`, height()];
    frame = requestAnimationFrame(() => {
      // Content that arrives can shift the position too.
      const wasScrolled = `${position()}` !== lastPosition && height() === lastHeight;
      if (wasScrolled || attempt() || Date.now() > deadline) {
        stopSeeking();
        save();
      } else seek(attempt, deadline);
    });
  }

  function stopSeeking(): void {
    if (frame) cancelAnimationFrame(frame);
    frame = 0;
    isRestoring = false;
  }

  function arrive(
    { restores, startsOver, isSettled }: ScrollPlan,
    goToTarget?: () => boolean,
    carried?: Position,
  ): void {
    stopSeeking();
    key = history.read().key;
    // A first visit has no position, and would wait milliseconds for the storage to say so.
    const saved = (restores && key !== history.newKey && memory.get(key)) || carried;
    if (isSettled?.(element, saved)) save();
    else if (saved) {
      isRestoring = !reach(saved);
      if (isRestoring) seek(() => reach(saved));
    } else if (!goToTarget?.()) {
      if (startsOver) jumpTo(0, 0);
      if (goToTarget) seek(goToTarget);
    }
  }

  const listeners = [
    listenTo(
      scroller,
      { scroll: save, wheel: stopSeeking, touchmove: stopSeeking },
      { passive: true },
    ),
    // The target that is waited for may be in an element that the user scrolls.
    listenTo(
      scroller,
      { scroll: ({ target }) => isRestoring || !(target as Element).scrollTop || stopSeeking() },
      { capture: true },
    ),
    listenTo(window, {
      // Firefox and Safari scroll to an in-page anchor before they tell us of it.
      click: save,
      // A tab that is discarded gets no `pagehide`.
      visibilitychange: persist,
      pagehide() {
        persist();
        [hiddenAt, key] = [key, undefined];
      },
      // Safari does not restore a page from its back/forward cache once we have taken over again.
      pageshow() {
        if (hiddenAt === history.read().key) arrive({ restores: true, startsOver: false });
      },
    }),
  ];

  return {
    leave,
    arrive,
    move(hasScrolled) {
      if (key && !isRestoring && !hasScrolled) remember(key);
      key = undefined;
      stopSeeking();
    },
    stop() {
      for (const stop of listeners) stop();
      persist();
      stopSeeking();
    },
  };
}
