// The one module that knows when the user changes. It tells the other routers of this document,
// the other tabs, and the documents in the back/forward cache.

import { hasWindow } from "../../base/history/has-window.js";
import { createKey } from "../../base/history/history.js";
import { listenTo } from "../../base/history/listen-to.js";
import { attempt } from "../../base/url/values.js";
import type { DropReason, Result } from "../data/result.js";
import { invalidate } from "../navigate/invalidate.js";
import type { Navigator } from "../navigate/navigator.js";
import { hideDocument, revealDocument } from "./hide-document.js";
import { liveRouters, mainRouter, observers, type RouterCore, routers } from "./routers.js";

/** `epoch` goes up at each sign-out. Pages and writes record it, to tell whose they are. */
export const session: { epoch: number } = { epoch: 0 };

/** What a tab tells the others of a sign-out. */
type Message = [base: string, isFirstLoad: boolean | undefined];

// Stored names outlive deploys, so each has its format version. The marks are not in
// `sessionStorage`, where a document that Firefox restores does not see what later ones wrote.
const SIGNED_OUT = "preact-signpost:signed-out:1";
const USER_CHANGED = "preact-signpost:user:1";
const MARKS = [SIGNED_OUT, USER_CHANGED];

let channel: BroadcastChannel | undefined;
let stopListening: (() => void) | undefined;
/** The two marks as they were when this document was hidden. */
let marks: unknown[] = [];
let mustReloadOnReturn = false;

/** The user has been signed out. The caller's redirect replaces its page. */
export function signOut(origin: Navigator, isEcho?: boolean, isFirstLoad?: boolean): void {
  if (!isEcho && hasWindow()) {
    // Both, since a full store may have room for only the one that is there.
    MARKS.forEach(setMark);
    channel?.postMessage([documentBase(), isFirstLoad] satisfies Message);
    session.epoch++;
    invalidateOthers("user", origin);
  }
  invalidate(origin, "user", { keepsPage: true });
}

/** The user may have changed, by `reload()` or by a write. Other tabs are not told. */
export function changeUser(
  origin: Navigator,
  reason: DropReason = "user",
  keepsPage?: boolean,
): Promise<boolean> | undefined {
  if (hasWindow()) {
    setMark(USER_CHANGED);
    invalidateOthers(reason, origin, true);
  }
  return invalidate(origin, reason, { keepsPage });
}

/** The document is being left with a stale page. If Back restores it, its routers reload. */
export function reloadOnReturn(): void {
  mustReloadOnReturn = true;
}

/** Adds a browser's router to the session, or makes it the newest. */
export function join(router: RouterCore): RouterCore {
  const isNew = !routers.delete(router);
  routers.add(router);
  if (isNew) for (const observer of observers) observer(router);
  if (!stopListening) {
    openChannel();
    stopListening = listenTo(window, { pagehide: onHide, pageshow: onShow });
  }
  return router;
}

export function leave(router: RouterCore): void {
  if (!routers.delete(router) || routers.size) return;
  channel = void channel?.close();
  stopListening = void stopListening?.();
  mustReloadOnReturn = false;
  marks = [];
  revealDocument();
}

/** With `onlyCached`, only cached and preloaded results become stale. */
function invalidateOthers(
  reason: DropReason,
  origin?: Navigator,
  onlyCached?: true,
  keepsPage?: boolean,
): void {
  for (const { navigator, screen } of liveRouters()) {
    if (navigator === origin) continue;
    const isKeptForLater = (result: Result): unknown =>
      !navigator.store.isInUse(result) ||
      (result.key.role === "loader" && result.key.definition.cache);
    invalidate(navigator, reason, {
      select: onlyCached && isKeptForLater,
      // A router that has not started must not start now.
      keepsPage: keepsPage || !screen.page.peek().navigation,
      isEcho: true,
    });
  }
}

function documentBase(): string {
  return mainRouter()?.site.base ?? "";
}

function openChannel(): void {
  channel ??= attempt(() => new BroadcastChannel(SIGNED_OUT));
  if (!channel) return;
  // Node's own channel would keep a test run alive.
  (channel as { unref?(): void }).unref?.();
  channel.onmessage = ({ data: [base, isFirstLoad] }: MessageEvent<Message>) => {
    if (base !== documentBase()) return;
    // A new tab that finds nobody signed in is no reason to disturb this one's page.
    if (isFirstLoad) return invalidateOthers("write", undefined, true, true);
    session.epoch++;
    invalidateOthers("user");
  };
}

function setMark(name: string): void {
  attempt(() => {
    localStorage.removeItem(name);
    localStorage.setItem(name, createKey());
  });
}

function getMark(name: string): unknown {
  return attempt(() => localStorage.getItem(name));
}

function onHide(): void {
  // A message would evict this document from the back/forward cache.
  channel = void channel?.close();
  // A mark must exist now, so that clearing the store counts as a change.
  for (const name of MARKS) if (!getMark(name)) setMark(name);
  marks = MARKS.map(getMark);
  mustReloadOnReturn ||= !marks.every(Boolean);
  // Now, because a browser may paint the restored page before it runs any script.
  if (mustReloadOnReturn) hideDocument();
}

function onShow(): void {
  openChannel();
  const [signedOut, user] = marks.map((mark, index) => mark !== getMark(MARKS[index] as string));
  if (!(mustReloadOnReturn || signedOut || user)) return;
  mustReloadOnReturn = false;
  session.epoch++;
  hideDocument();
  if (signedOut) location.reload();
  else reloadRouters();
}

/** Reveals the document once no router has its old page. After an external redirect it stays hidden. */
function reloadRouters(): void {
  let remaining = routers.size;
  for (const { navigator } of liveRouters()) {
    const onCommit = (): void => {
      stop();
      if (!--remaining) revealDocument();
    };
    const stop = navigator.use(0, { onCommit, onDispose: onCommit });
    invalidate(navigator, "user");
  }
}
