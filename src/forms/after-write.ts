import { Redirect } from "../load/thrown.js";
import { followLink, loadAgain, reload, whenSettled } from "../navigate/actions.js";
import type { Navigator } from "../navigate/navigator.js";

export type RefreshTarget = object;
type Targets = readonly RefreshTarget[] | undefined;

export async function showWrite(
  navigator: Navigator,
  targets: Targets,
  onShown: () => void,
): Promise<void> {
  if (targets?.length === 0) onShown();
  else {
    const plugin = {
      onCommit() {
        navigator.plugins.delete(plugin);
        onShown();
      },
    };
    navigator.plugins.add(plugin);
    reload(navigator);
  }
  await whenSettled(navigator);
}

export function forgetData({ store, screen }: Navigator, _targets: Targets): void {
  store.invalidate(screen.results);
}

export async function followAfterWrite(
  navigator: Navigator,
  targets: Targets,
  redirect: Redirect,
  _onShown: () => void,
): Promise<boolean> {
  const { address, screen, pending } = navigator;
  const target = address.resolveRedirect(redirect, screen.page.peek().match);
  if (!(target instanceof Redirect)) {
    reload(navigator);
    throw target.error;
  }
  if (pending.peek()) reload(navigator);
  else forgetData(navigator, targets);
  const isShown = await followLink(navigator, () => target.href, target.args?.historyState);
  if (!isShown && !pending.peek()) loadAgain(navigator);
  return isShown;
}

declare module "../load/thrown.js" {
  interface Redirect {
    readonly signedOut?: boolean | undefined;
    readonly replace?: boolean | undefined;
  }
}
