import { followHistory } from "../../core/navigate/actions.js";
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
  const { address } = navigator;
  const moves = movesOf(navigator);
  const replace = (): Promise<boolean> => navigate(fallback, { replace: true });
  const back = (): Promise<boolean> =>
    new Promise((resolve) => {
      const { index = 0 } = address.history.read();
      if (index <= 0) resolve(replace());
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
