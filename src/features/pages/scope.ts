// What modals and kept pages share: each gives the outlets inside it another screen.

import { computed } from "@preact/signals";
import { type ComponentChildren, h } from "preact";
import { useContext, useMemo, useRef } from "preact/hooks";
import type { PendingView, ScreenView } from "../../core/navigate/screen.js";
import { OutletContext, type OutletScope, PageContext } from "../../view/outlet/context.js";

/** Provides a scope that inherits from the one around it. `createScope` may define getters. */
export function Scope(props: {
  createScope(outer: OutletScope): Partial<OutletScope>;
  children?: ComponentChildren;
}): ComponentChildren {
  const outer = useContext(OutletContext) as OutletScope;
  const value = useMemo(() => Object.setPrototypeOf(props.createScope(outer), outer), [outer]);
  const first = useRef(value).current;
  return h(
    OutletContext.Provider,
    { value },
    h(PageContext.Provider, { value: first }, props.children),
  );
}

/** A screen that shows what `pick` does, with a pending view of its own. */
export function deriveScreen(
  pick: () => ScreenView,
  pendingView: () => PendingView | undefined,
): ScreenView {
  return {
    page: computed(() => pick().page.value),
    mounted: computed(() => pick().mounted.value),
    pendingView: computed(pendingView),
    showError: (depth, error) => pick().showError(depth, error),
  };
}
