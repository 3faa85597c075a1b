import { untracked } from "@preact/signals";
import { useMemo, useRef } from "preact/hooks";
import { excused, isMounted, useComponent } from "../internals/component.js";
import { Redirect } from "../load/thrown.js";
import { followLink, loadAgain, reload, whenSettled } from "../navigate/actions.js";
import type { Navigator } from "../navigate/navigator.js";
import { useCore } from "../view/context.js";
import { type Action, type ActionOptions, createAction } from "./action.js";

/** A browser asks about unloading soon after it is told to leave, and never says that it stayed. */
const UNLOAD_DELAY = 1000;

/**
 * A write, with its state as signals. After it succeeds, the router reloads.
 *
 * @example
 * const save = useAction({ validator: z.object({ title: z.string().min(1) }), run: saveIssue });
 * return <form onSubmit={save.onSubmit}><input name="title" />{save.issues.value.title}</form>;
 */
export function useAction<Input, Output, Result>(
  options: ActionOptions<Input, Output, Result>,
): Action<Input, Awaited<Result>> {
  const { navigator } = useCore();
  const component = useComponent();
  const latest = useRef(options);
  latest.current = options;

  async function perform(values: unknown, onResult: (result: unknown) => void): Promise<void> {
    let redirect: Redirect | undefined;
    try {
      const args = { context: navigator.context };
      onResult(await untracked(() => latest.current.run(values as Output, args)));
    } catch (thrown) {
      if (!(thrown instanceof Redirect)) throw thrown;
      redirect = thrown;
    }
    if (redirect && isMounted(component)) await follow(navigator, redirect, component);
    else reload(navigator);
    await whenSettled(navigator);
  }

  const validator = () => latest.current.validator;
  const onError = (error: unknown): unknown => isMounted(component) || console.error(error);
  const action = useMemo(() => createAction({ validator, perform, onError }), [navigator]);
  return action as Action<Input, Awaited<Result>>;
}

/** Goes where the redirect says with fresh data, past the blockers of `component` and inside it. */
async function follow(navigator: Navigator, redirect: Redirect, component: object): Promise<void> {
  const { address, screen, store, pending } = navigator;
  const target = address.resolveRedirect(redirect, screen.page.peek().match);
  if (!(target instanceof Redirect)) {
    reload(navigator);
    throw target.error;
  }

  excused.add(component);
  if (target.isExternal) {
    address.history.leave?.(target.href, false);
    setTimeout(() => excused.delete(component), UNLOAD_DELAY);
    store.invalidate(screen.results);
    return;
  }
  // What is pending was asked for before the write, and another blocker may yet let it commit.
  if (pending.peek()) reload(navigator);
  else store.invalidate(screen.results);
  const isShown = await followLink(navigator, () => target.href, target.args?.historyState);
  excused.delete(component);
  if (!isShown && !pending.peek()) loadAgain(navigator);
}
