import { followHistory, whenSettled } from "../../core/navigate/actions.js";
import { perRouter } from "../../core/navigate/navigator.js";
import { currentRouter } from "../../core/router/current.js";
import { navigate } from "../../core/router/instance.js";

const movesOf = /* @__PURE__ */ perRouter((): { current?: Promise<boolean> | undefined } => ({}));

/**
 * Goes back if the entry before is this app's. Otherwise it replaces this entry with `fallback`.
 * Resolves as `navigate` does.
 *
 * @example <button onClick={() => goBack(routes.home.href())}>Back</button>
 */
export function goBack(fallback: string): Promise<boolean> {
  const { navigator } = currentRouter();
  const { address, pending, screen } = navigator;
  const moves = movesOf(navigator);
  const replace = (): Promise<boolean> => navigate(fallback, { replace: true });
  async function joinMove(): Promise<boolean> {
    const startedAt = pending.peek()?.startedAt;
    await whenSettled(navigator);
    return screen.page.peek().navigation?.startedAt === startedAt;
  }
  const back = (): Promise<boolean> =>
    new Promise((resolve) => {
      const { index = 0 } = address.history.read();
      // The browser's Back has moved already, and its page is still loading.
      if (address.offset < 0 && pending.peek()) resolve(joinMove());
      else if (index <= 0) resolve(replace());
      else {
        address.go(-1, (moved, hasScrolled) =>
          resolve(moved ? followHistory(navigator, "traverse", {}, hasScrolled) : replace()),
        );
      }
    });

  moves.current ??= address.afterMove(back).finally(() => {
    moves.current = undefined;
  });
  return moves.current;
}
