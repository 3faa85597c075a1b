import { useMemo } from "preact/hooks";
import { hidden, isInside, useComponent } from "../../base/preact/component.js";
import { vnodeOf } from "../../base/preact/vnodes.js";
import { useCore } from "../../view/outlet/context.js";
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
  return useMemo(() => {
    const isHidden = (): boolean => isInside(hidden, vnodeOf(component));
    const user: PaneUser = { element: null, resets: reset, isHidden };
    return (element) => updatePane(navigator, name, Object.assign(user, { element }));
  }, [navigator, name, reset]);
}
