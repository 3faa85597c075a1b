import { type ReadonlySignal, useSignal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { listenTo } from "../../base/history/listen-to.js";
import { isExcused, useComponent } from "../../base/preact/component.js";
import { vnodeOf } from "../../base/preact/vnodes.js";
import type { RouterLocation } from "../../base/url/location.js";
import { useCore } from "../../view/outlet/context.js";
import { type BlockedNavigation, blockersOf } from "./blockers.js";

/**
 * Holds navigations to another path while `when` is true, and has the browser ask before unloading
 * (`to` is then `undefined`). Returns the held navigation, or `null`.
 *
 * @example
 * const blocked = useBlocker(isDirty);
 * return blocked && <Confirm onYes={blocked.proceed} onNo={blocked.cancel} />;
 */
export function useBlocker(
  when: boolean | ReadonlySignal<boolean> | ((to: RouterLocation | undefined) => boolean),
): BlockedNavigation | null {
  const router = useCore();
  const component = useComponent();
  const held = useSignal<BlockedNavigation | null>(null);
  const latest = useRef(when);
  latest.current = when;

  useLayoutEffect(() => {
    const blocks = (to: RouterLocation | undefined): boolean => {
      const { current } = latest;
      if (isExcused(vnodeOf(component))) return false;
      if (typeof current === "function") return current(to);
      return current && typeof current === "object" ? current.peek() : current;
    };
    const blocker = { blocks, held };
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
