import type { DropReason, Result } from "../data/result.js";
import { loadAgain } from "./actions.js";
import type { Navigator } from "./navigator.js";

/** Which results are stale, and whether the page loads again. */
export interface Invalidation {
  /** All by default. */
  select?: ((result: Result) => unknown) | undefined;
  /** Leaves the page shown as it is, because a redirect is about to replace it, for example. */
  keepsPage?: boolean | undefined;
  /** Set when another router or tab is the cause. A restart keeps that, unless the user changed. */
  isEcho?: boolean | undefined;
}

/**
 * The one way to mark results stale. They are never reused, and caches and preloads release them.
 * If the pending navigation has one, it restarts. With none pending, a page that shows one loads
 * again. Returns the promise of that navigation.
 */
export function invalidate(
  navigator: Navigator,
  reason: DropReason,
  {
    select,
    keepsPage,
    isEcho = reason !== "user" && navigator.pending.peek()?.isEcho,
  }: Invalidation = {},
): Promise<boolean> | undefined {
  const { store } = navigator;
  const stale = select && store.all().filter(select);
  store.drop(reason, stale);
  navigator.tell((hooks) => hooks.onInvalidate?.(reason));
  const inUse = store.pendingLoad()?.results ?? (!keepsPage && store.shown);
  const mustLoad = inUse && (stale?.some((result) => inUse.has(result)) ?? true);
  return mustLoad ? loadAgain(navigator, isEcho) : undefined;
}

/** Marks one result stale, and leaves the page shown as it is. */
export function discard(navigator: Navigator, stale: Result): void {
  invalidate(navigator, "data", { select: (result) => result === stale, keepsPage: true });
}
