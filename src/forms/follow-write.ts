import { excused, isMounted } from "../internals/component.js";
import type { InternalComponent } from "../internals/vnodes.js";
import type { Redirect } from "../load/thrown.js";
import { whenSettled } from "../navigate/actions.js";
import { leaveDocument } from "../navigate/leave-document.js";
import type { Navigator } from "../navigate/navigator.js";
import { followAfterWrite, forgetData, showWrite } from "../refresh/after-write.js";
import { followSignOut } from "../refresh/sign-out.js";
import type { RefreshTarget } from "../refresh/targets.js";
import type { PageAfterWrite } from "./action.js";

/** A browser asks about unloading soon after it is told to leave, and never says that it stayed. */
const UNLOAD_DELAY = 1000;

/** What follows a write by `component`. Its redirects pass its blockers, and those inside it. */
export function followWrite(
  navigator: Navigator,
  component: InternalComponent,
  targets: readonly RefreshTarget[] | undefined,
): PageAfterWrite {
  const sentFrom = navigator.screen.page.peek().navigation;

  async function follow(redirect: Redirect, onShown: () => void): Promise<void> {
    excused.add(component);
    try {
      await followAfterWrite(navigator, targets, redirect, onShown);
    } finally {
      excused.delete(component);
    }
    await whenSettled(navigator);
  }

  return {
    mayRedirect: () => isMounted(component),
    show: (redirect, onShown) =>
      redirect ? follow(redirect, onShown) : showWrite(navigator, targets, onShown),
    async leave({ href, replace }) {
      excused.add(component);
      setTimeout(() => excused.delete(component), UNLOAD_DELAY);
      forgetData(navigator, targets);
      const hasReturned = await leaveDocument(navigator, href, !!replace);
      // The address was a download, say. A reload could cancel a departure that is only slow.
      if (!hasReturned && targets) await showWrite(navigator, targets, () => {});
    },
    // The write was not made, so its input is still worth a blocker's question.
    async signOut(redirect) {
      const shown = navigator.screen.page.peek().navigation;
      // Another request has met the same answer since this one was sent.
      if (shown?.signedOut && shown !== sentFrom) return;
      // The action does not wait for a blocker's answer, nor for another document.
      await Promise.race([followSignOut(navigator, redirect), whenSettled(navigator)]);
    },
  };
}
