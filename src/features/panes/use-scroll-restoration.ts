import { useContext, useMemo } from "preact/hooks";
import { hidden, isInside, useComponent } from "../../base/preact/component.js";
import { vnodeOf } from "../../base/preact/vnodes.js";
import { PageContext, useCore } from "../../view/outlet/context.js";
import { type PaneUser, updatePane } from "./panes.js";

/**
 * A `ref` that has an element scroll as the window does: to the top on a new path, and back to its
 * position on Back, Forward and reload. With `reset: false` a new path leaves it where it is.
 *
 * @example <main ref={useScrollRestoration("main")}>…</main>
 */
export function useScrollRestoration(
  name: string,
  { reset = true }: { reset?: boolean | undefined } = {},
): (element: Element | null) => void {
  const { navigator } = useCore();
  const component = useComponent();
  const isInModal = !!useContext(PageContext)?.modalControls;
  return useMemo(() => {
    const isHidden = (): boolean => isInside(hidden, vnodeOf(component));
    const user: PaneUser = { element: null, resets: reset, isInModal, isHidden };
    // The page beneath is in the same history entry, and may use the same name.
    const ownName = isInModal ? `${name}:modal` : name;
    return (element) => updatePane(navigator, ownName, Object.assign(user, { element }));
  }, [navigator, name, reset]);
}
