import { useMemo } from "preact/hooks";
import { useCore } from "../../view/outlet/context.js";
import { paneOf } from "./panes.js";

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
  return useMemo(
    () => (element) => paneOf(navigator, name)(element, reset),
    [navigator, name, reset],
  );
}
