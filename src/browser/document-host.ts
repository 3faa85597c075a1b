import type { Arrival, Host, Page, RouterState } from "../router/state.js";
import { createAnnouncer, focusPage, startTabbingAt } from "./focus.js";
import { goToFragment } from "./fragment.js";
import { keepScroll } from "./scroll.js";
import { createScrollMemory } from "./scroll-memory.js";
import { createTitleSetter } from "./title.js";
import { transition } from "./transition.js";
import { watchTyping } from "./typing.js";

/** What the document needs to know of the mounted `<Router>`. */
export interface MountedView {
  hasPendingView(): boolean;
  /** Whether Preact's renders are held back by something else, such as `act()` in a test. */
  defersRendering(): boolean;
  isSuspended(): boolean;
  /** The top nodes of what is shown at a depth. */
  nodesAt(depth: number): ChildNode[];
}

export interface DocumentHost extends Host {
  /** Called when a page has begun to render. */
  show(page: Page): void;
}

const DEFERRED_RENDER_TIMEOUT = 100;

/** Does to the document what loading a new one would have done: title, scroll and focus. */
export function createDocumentHost(router: RouterState, view: MountedView): DocumentHost {
  const scroll = keepScroll(window, createScrollMemory(), router.history);
  const typing = watchTyping();
  const announcer = createAnnouncer();
  const setTitle = createTitleSetter();
  const waiting: (() => void)[] = [];
  /** The last page that reached the DOM. */
  let shown: Page | undefined;
  /** What had focus before the page did anything about it. */
  let focused: Element | null = null;
  /** The depths to look for a heading in, until a page that is suspended can show. */
  let owedFocus: number[] | undefined;

  function release(): void {
    for (const resolve of waiting.splice(0)) resolve();
  }

  function isFocusTaken(): boolean {
    return ![focused, document.body, null].includes(document.activeElement);
  }

  function settle(page: Page): void {
    if (router.host !== host) return;
    const previous = shown?.arrival && shown;
    shown = page;
    if (page.arrival && page.arrival !== previous?.arrival) arrive(page, page.arrival, previous);
    if (owedFocus && !view.isSuspended()) {
      if (!isFocusTaken()) {
        if (!focusPage(owedFocus.map(view.nodesAt))) startTabbingAt(document.body);
        focused = document.activeElement;
      }
      owedFocus = undefined;
    }
    if (page === router.page.peek()) release();
  }

  function arrive(page: Page, arrival: Arrival, previous: Page | undefined): void {
    const { target } = page;
    const { hash } = target.location;
    const { isLink, redirect, entryKey, options } = arrival;
    const isNewPath = !!previous && previous.target.path !== target.path;
    const mayFocus = options.focus ?? !typing.accompanied(arrival.startedAt);
    const isAnnounced = options.focus ?? isNewPath;
    if (isAnnounced) announcer.textContent = document.title;
    owedFocus = isAnnounced && mayFocus ? enteredDepths(page, previous) : undefined;

    const goToTarget = (): boolean => {
      const element = goToFragment(hash);
      if (element instanceof Element && mayFocus && !isFocusTaken()) {
        owedFocus = undefined;
        startTabbingAt(element);
      }
      return !!element;
    };
    const mayScroll = options.scroll !== false;
    const startsOver = options.scroll ?? isNewPath;
    // Following a link to the hash that is already there scrolls to it again.
    const isSameLink = isLink && target.url === previous?.target.url;
    const seeksHash = startsOver || isSameLink || hash !== previous?.target.location.hash;
    scroll.arrive({
      // A link or a redirect may put another page in an entry that has a position.
      restores: mayScroll && entryKey !== previous?.arrival?.entryKey && !isLink && !redirect,
      goToTarget: mayScroll && hash && seeksHash ? goToTarget : undefined,
      startsOver,
    });
  }

  const host: DocumentHost = {
    hasPendingView: view.hasPendingView,
    transition,
    move: scroll.move,
    leave(next) {
      scroll.leave();
      focused = document.activeElement;
      if (next) setTitle(next.title);
    },
    rendered() {
      if (shown === router.page.peek()) return undefined;
      return new Promise((resolve) => {
        waiting.push(resolve);
        // Whatever holds the render back may itself be waiting for this promise.
        if (view.defersRendering()) setTimeout(resolve, DEFERRED_RENDER_TIMEOUT);
      });
    },
    show(page) {
      if (page.arrival) setTitle(page.title);
      // Preact renders each component that changed on its own. By the next microtask all have.
      queueMicrotask(() => settle(page));
    },
    stop() {
      scroll.stop();
      typing.stop();
      announcer.remove();
      setTitle(undefined);
      release();
    },
  };
  return host;
}

/** The depth of the page, then those of the layouts that were entered with it. */
function enteredDepths({ entries, failure }: Page, previous: Page | undefined): number[] {
  const innermost = entries.length - (failure ? 0 : 1);
  const layouts = [...entries.keys()].filter(
    (depth) => depth < innermost && entries[depth] !== previous?.entries[depth],
  );
  return [innermost, ...layouts.reverse()];
}
