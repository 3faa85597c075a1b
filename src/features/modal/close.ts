import type { MoveListener } from "../../base/history/history.js";
import { followHistory, followLink } from "../../core/navigate/actions.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { layerOf } from "./layer.js";

/** Leaves the modal that is open or loading. `distance` is how far back its opener's entry is. */
export function closeModal(navigator: Navigator, distance: number): Promise<boolean> {
  const { address, screen, pending } = navigator;
  const layer = layerOf(screen.page.peek().match);
  const go = (delta: number): Promise<Parameters<MoveListener>> =>
    new Promise((resolve) =>
      delta ? address.go(delta, (...move) => resolve(move)) : resolve([0]),
    );

  return address.afterMove(async () => {
    if (!layer) {
      if (!pending.peek()?.match.layer) return false;
      // Loading the page's own entry ends the navigation, and restores all that it had set aside.
      await go(-address.offset);
      return followHistory(navigator, "traverse");
    }

    const { url, state, key } = layer.opener;
    if (distance) {
      const [, hasScrolled] = await go(-distance - address.offset);
      const entry = address.history.read();
      if (entry.key === key && entry.url === url) {
        return followHistory(navigator, "traverse", {}, hasScrolled);
      }
      await go(-address.offset);
    }
    return followLink(navigator, () => url, state, { replace: true, modal: false });
  });
}
