import { type ReadonlySignal, untracked, useSignal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { listenTo } from "../../base/history/listen-to.js";
import { excused, hidden, isInside, useComponent } from "../../base/preact/component.js";
import { vnodeOf } from "../../base/preact/vnodes.js";
import type { RouterLocation } from "../../base/url/location.js";
import { useCore, useScreensOf } from "../../view/outlet/context.js";
import { type BlockedNavigation, blockersOf } from "./blockers.js";

/**
 * Holds navigations to another path while `when` is true, and has the browser ask before unloading
 * (`to` is then `undefined`). With `query`, a change of the query is held too. Returns the held
 * navigation, or `null`.
 *
 * @example
 * const blocked = useBlocker(isDirty);
 * return blocked && <Confirm onYes={blocked.proceed} onNo={blocked.cancel} />;
 */
export function useBlocker(
  when: boolean | ReadonlySignal<boolean> | ((to: RouterLocation | undefined) => boolean),
  { query }: { query?: boolean | undefined } = {},
): BlockedNavigation | null {
  const router = useCore();
  const component = useComponent();
  const held = useSignal<BlockedNavigation | null>(null);
  const screens = useScreensOf(router);
  const latest = useRef({ when, query });
  latest.current = { when, query };

  useLayoutEffect(() => {
    const isHidden = (): boolean => isInside(hidden, vnodeOf(component));
    const blocks = (to: RouterLocation | undefined): boolean => {
      const current = latest.current.when;
      if (isHidden() || isInside(excused, vnodeOf(component))) return false;
      if (typeof current === "function") return current(to);
      return current && typeof current === "object" ? current.peek() : current;
    };
    const blocker = {
      blocks,
      isHidden,
      held,
      // Outside a modal, it protects the page beneath.
      page: () =>
        untracked(() => screens().map(({ page }) => page.value)).findLast(
          (page) => page.navigation,
        ) ?? router.screen.page.peek(),
      guardsQuery: () => latest.current.query,
    };
    const blockers = blockersOf(router.navigator).add(blocker);
    const stopListening = listenTo(window, {
      beforeunload(event) {
        if (!blocks(undefined)) return;
        event.preventDefault();
        // Chrome before 119 prompts only for this.
        event.returnValue = true;
      },
    });
    return () => {
      stopListening();
      blockers.delete(blocker);
      held.peek()?.cancel();
    };
  }, [router]);

  return held.value;
}
