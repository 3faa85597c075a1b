// An action's submissions run in order, but a page that is left and entered again has a new action.
import { isMounted } from "../internals/component.js";
import type { InternalComponent } from "../internals/vnodes.js";
import { perRouter } from "../navigate/attach.js";
import type { Navigator } from "../navigate/navigator.js";

interface Write {
  component: InternalComponent;
  /** The path and query at which it was submitted. */
  address: string;
  ended: Promise<boolean>;
}

const unfinishedOf = /* @__PURE__ */ perRouter(() => new Set<Write>());

/**
 * Makes a submission. If the same component has been unmounted at the same address with writes
 * unfinished, `submit` gets a promise of their end, so that it cannot be overwritten by them.
 */
export function inOrder(
  navigator: Navigator,
  component: InternalComponent,
  submit: (turn: Promise<unknown> | undefined) => Promise<boolean>,
): Promise<boolean> {
  const unfinished = unfinishedOf(navigator);
  const { path, location } = navigator.screen.page.peek().match;
  const address = path + location.search;
  const earlier = [...unfinished].filter(
    (other) =>
      other.address === address &&
      other.component !== component &&
      other.component.constructor === component.constructor &&
      !isMounted(other.component),
  );
  const turn = earlier.length ? Promise.all(earlier.map(({ ended }) => ended)) : undefined;

  const write = { component, address, ended: submit(turn) };
  unfinished.add(write);
  write.ended.then(() => unfinished.delete(write));
  return write.ended;
}
