import { excused, isMounted } from "../../base/preact/component.js";
import type { InternalComponent } from "../../base/preact/vnodes.js";
import type { Redirect } from "../../core/data/thrown.js";
import { whenSettled } from "../../core/navigate/actions.js";
import { leaveDocument } from "../../core/navigate/leave-document.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import type { RouterCore } from "../../core/router/core.js";
import { observeRouters } from "../../core/router/current.js";
import { followAfterWrite, forgetData, showWrite } from "../refresh/after-write.js";
import { followSignOut } from "../refresh/sign-out.js";
import type { RefreshTarget } from "../refresh/targets.js";
import type { PageAfterWrite } from "./action.js";
import { whenWritten } from "./write-order.js";

/** A browser asks about unloading soon after it is told to leave, and never says that it stayed. */
const UNLOAD_DELAY = 1000;

/** How many `signedOut` redirects the routers of this browser have met. */
let signOuts = 0;

/** How many external redirects actions have thrown. Of those that wait, the newest is followed. */
let departures = 0;

function countSignOuts({ navigator }: RouterCore): void {
  navigator.plugins.add({
    onForget(_reason, signedOut) {
      if (signedOut) signOuts++;
    },
  });
}

/** What follows a write by `component`. Its redirects pass its blockers, and those inside it. */
export function followWrite(
  navigator: Navigator,
  component: InternalComponent,
  targets: readonly RefreshTarget[] | undefined,
): PageAfterWrite {
  observeRouters(countSignOuts);
  const signOutsBefore = signOuts;
  const hasUserLeft = (): boolean => signOuts !== signOutsBefore;
  const pathShown = (): string => navigator.screen.page.peek().match.path;

  async function follow(redirect: Redirect, onShown: () => void): Promise<void> {
    excused.add(component);
    try {
      await followAfterWrite(navigator, targets, redirect, onShown);
    } finally {
      excused.delete(component);
    }
    await whenSettled(navigator);
  }

  function show(redirect: Redirect | undefined, onShown: () => void): Promise<void> {
    if (redirect) return follow(redirect, onShown);
    const { levels } = navigator.screen.page.peek();
    const hasStayed = levels.some(({ loader }) => loader?.dropped === "user");
    // A `run` that has outlasted its user may have put their data into the next user's page.
    return showWrite(navigator, hasUserLeft() && !hasStayed ? undefined : targets, onShown);
  }

  return {
    hasUserLeft,
    mayRedirect: () => isMounted(component) && !hasUserLeft(),
    show,
    async leave({ href, replace }) {
      const departure = ++departures;
      const path = pathShown();
      const written = whenWritten(navigator);
      if (written) await written;
      // The component may be gone by now, only because its submission has resolved.
      const isWanted = departure === departures && path === pathShown() && !hasUserLeft();
      if (!isWanted) return show(undefined, () => {});
      excused.add(component);
      setTimeout(() => excused.delete(component), UNLOAD_DELAY);
      forgetData(navigator, targets);
      const hasReturned = await leaveDocument(navigator, href, !!replace);
      // The address was a download, say. A reload could cancel a departure that is only slow.
      if (!hasReturned && targets) await showWrite(navigator, targets, () => {});
    },
    // The write was not made, so its input is still worth a blocker's question.
    async signOut(redirect) {
      // Another request has met the same answer since this one was sent.
      if (hasUserLeft()) return;
      // The action does not wait for a blocker's answer, nor for another document.
      await Promise.race([followSignOut(navigator, redirect), whenSettled(navigator)]);
    },
  };
}
