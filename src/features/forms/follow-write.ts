import { hasWindow } from "../../base/history/has-window.js";
import { listenTo } from "../../base/history/listen-to.js";
import { excused, isMounted } from "../../base/preact/component.js";
import type { Result } from "../../core/data/result.js";
import type { Redirect } from "../../core/data/thrown.js";
import type { Level } from "../../core/load/page.js";
import { OTHER_PAGE, relate, SAME_PATH } from "../../core/load/relate.js";
import { whenSettled } from "../../core/navigate/actions.js";
import type { Navigation } from "../../core/navigate/navigation.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { perRouter } from "../../core/navigate/navigator.js";
import { redirectFromPage } from "../../core/pipeline/follow-redirect.js";
import { session } from "../../core/session/session.js";
import * as ORDER from "../order.js";
import { followAfterWrite, markStale, showWrite } from "../refresh/after-write.js";
import type { RefreshTarget } from "../refresh/targets.js";
import type { PageAfterWrite } from "./action.js";
import { epochOf, type Sender } from "./sender.js";
import { WRITE_TIMEOUT_MS, whenWritten } from "./write-order.js";

/** A browser asks about unloading soon after it is told to leave, and never says that it stayed. */
const UNLOAD_DELAY_MS = 1000;
/** After a download or a cancelled unload the document stays, and no event says so. */
const LEAVE_TIMEOUT_MS = 10_000;

/** How many external redirects actions have thrown. Of those that wait, the newest is followed. */
let departures = 0;

/** Holds the last navigation to another page that the user started. */
const lastChoiceOf = /* @__PURE__ */ perRouter((navigator) => {
  const last: { choice?: Navigation } = {};
  navigator.use(ORDER.forms, {
    onStart(navigation) {
      const { match, type, source, redirects, startedAt } = navigation;
      const previous = navigator.pending.peek();
      const isRestart = previous?.startedAt === startedAt && previous.match.url === match.url;
      const isChosen = !redirects && (source ? source !== "redirect" : type === "traverse");
      const isLeaving = relate(match, navigator.screen.page.peek().match) === OTHER_PAGE;
      if (isChosen && isLeaving && !isRestart) last.choice = navigation;
    },
  });
  return last;
});

/** The results from before a sign-out that are known to have been refreshed since. */
const refreshedSinceSignOut = /* @__PURE__ */ new WeakSet<Result>();

/** For a page from before a sign-out. Returns what tells whether a refresh has replaced its data. */
function watchOldData(levels: readonly Level[]): () => boolean {
  // Each call of a loader has its own controller, which `updateData` keeps.
  const calls = levels.flatMap(({ loader }) =>
    loader && !refreshedSinceSignOut.has(loader) ? { loader, call: loader.answer.controller } : [],
  );
  return () => {
    const refreshed = calls.filter(({ loader, call }) => loader.answer.controller !== call);
    for (const { loader } of refreshed) refreshedSinceSignOut.add(loader);
    return refreshed.length > 0;
  };
}

/** What follows a write. Its redirects pass its component's blockers, and those inside it. */
export function followWrite(
  navigator: Navigator,
  sender: Sender,
  targets: readonly RefreshTarget[] | undefined,
): PageAfterWrite {
  const { component } = sender;
  const { page } = navigator.screen;
  const epoch = epochOf(sender, navigator);
  const { choice } = lastChoiceOf(navigator);
  const isPageStale = (): boolean => (page.peek().epoch ?? session.epoch) !== session.epoch;
  // A page from before a sign-out still writes as its user, but only until it is replaced.
  const wasPageStale = isPageStale();
  const hasUserLeft = (): boolean => session.epoch !== epoch || wasPageStale !== isPageStale();
  const isRefreshed = watchOldData(wasPageStale ? page.peek().levels : []);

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
    return hasUserLeft() ? showAfterSignOut(onShown) : showWrite(navigator, targets, onShown);
  }

  function showAfterSignOut(onShown: () => void): Promise<void> {
    // A `run` that has outlasted its user may have put their data into the next user's page.
    if (!isPageStale()) return showWrite(navigator, undefined, onShown);
    // With nothing pending, a blocker has kept the page, and a reload would lose its input.
    return showWrite(navigator, targets ?? (navigator.pending.peek() ? undefined : []), onShown);
  }

  return {
    hasUserLeft,
    onOverdue(callback) {
      let timer: ReturnType<typeof setTimeout> | undefined;
      const check = (): void => {
        if (hasUserLeft()) timer ??= setTimeout(callback, WRITE_TIMEOUT_MS);
      };
      const stop = navigator.use(ORDER.forms, { onInvalidate: check, onCommit: check });
      return () => {
        stop();
        clearTimeout(timer);
      };
    },
    mayStart: () => !hasUserLeft() && !isRefreshed(),
    mayRedirect: ({ isExternal }) =>
      isMounted(component) &&
      !hasUserLeft() &&
      (isExternal || lastChoiceOf(navigator).choice === choice),
    show,
    async leave(redirect) {
      const departure = ++departures;
      const { match } = page.peek();
      const written = whenWritten(navigator);
      if (written) await written;
      // The component may be gone by now, only because its submission has resolved.
      const hasStayed = relate(match, page.peek().match) >= SAME_PATH && !hasUserLeft();
      if (departure !== departures || !hasStayed) return show(undefined, () => {});
      excused.add(component);
      setTimeout(() => excused.delete(component), UNLOAD_DELAY_MS);
      markStale(navigator, targets);
      const returned = whenReturned();
      redirectFromPage(navigator, redirect);
      // The address was a download, say. A reload could cancel a departure that is only slow.
      if (!(await returned) && targets) await showWrite(navigator, targets, () => {});
    },
    // The write was not made, so its input is still worth a blocker's question.
    async signOut(redirect) {
      // Another request has met the same answer since this one was sent.
      if (hasUserLeft()) return;
      // The action does not wait for a blocker's answer, nor for another document.
      await Promise.race([redirectFromPage(navigator, redirect), whenSettled(navigator)]);
    },
  };
}

/** Resolves `true` when Back restores this document, or `false` if it seems to be staying. */
function whenReturned(): Promise<boolean> {
  return new Promise((resolve) => {
    if (!hasWindow()) return resolve(false);
    const end = (hasReturned: boolean): void => {
      stop();
      resolve(hasReturned);
    };
    const stop = listenTo(window, { pageshow: () => end(true) });
    setTimeout(end, LEAVE_TIMEOUT_MS, false);
  });
}
