import { useContext } from "preact/hooks";
import { select } from "../../core/load/props.js";
import { PageContext } from "../../view/outlet/context.js";

/**
 * Whether the calling component's page is the one in use. It is `false` in a page that is hidden,
 * or beneath a modal, so that the page can pause its effects and portals.
 */
export function useIsPageActive(): boolean {
  const scope = useContext(PageContext);
  return select(() => !scope?.isInactive);
}
