import { orLog } from "../../core/navigate/update.js";

/** Calls `update` inside a view transition where there are such, and motion is not reduced. */
export function transition(type: string, update: () => Promise<unknown>): void {
  let hasStarted = false;
  orLog(() => {
    if (document.startViewTransition && !matchMedia("(prefers-reduced-motion: reduce)").matches) {
      // A test's stand-in may give nothing back.
      const started: Partial<ViewTransition> | undefined = document.startViewTransition(update);
      hasStarted = true;
      // A transition that is superseded or skipped rejects `ready`, and still calls `update`.
      started?.ready?.catch(() => {});
      // Not as an option of the call, which browsers that have no types would refuse.
      started?.types?.add(type);
    }
  });
  if (!hasStarted) update();
}
