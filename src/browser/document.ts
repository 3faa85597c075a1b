import { options as preactOptions } from "preact";
import type { Navigation, ShownPage } from "../navigate/navigation.js";
import type { Navigator } from "../navigate/navigator.js";
import type { RouterView } from "../navigate/plugin.js";
import { createAnnouncer, focusPage, startTabbingAt } from "./focus.js";
import { goToFragment } from "./fragment.js";
import { keepScroll } from "./scroll.js";
import { createScrollMemory } from "./scroll-memory.js";
import { createTitleSetter } from "./title.js";
import { transition } from "./transition.js";
import { watchTyping } from "./typing.js";

/** What the document needs to know of the components of a `<Router>`. */
export interface Rendering extends Pick<RouterView, "hasPendingView" | "evict"> {
  isSuspended(): boolean;
  /** The top nodes of what is shown at a depth. */
  nodesAt(depth: number): ChildNode[];
}

const DEFERRED_RENDER_TIMEOUT = 100;

/** Does to the document what loading a new one would have done: title, scroll and focus. */
export function manageDocument(navigator: Navigator, rendering: Rendering): RouterView {
  const { screen, address } = navigator;
  const scroll = keepScroll(window, createScrollMemory(), address.history);
  const typing = watchTyping();
  const announcer = createAnnouncer();
  const setTitle = createTitleSetter();
  const waiting: (() => void)[] = [];
  /** The last page that reached the DOM. */
  let shown: ShownPage | undefined;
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

  function settle(page: ShownPage): void {
    if (navigator.view !== view) return;
    const previous = shown?.navigation && shown;
    shown = page;
    if (page.navigation && page.navigation !== previous?.navigation)
      arrive(page, page.navigation, previous);
    if (owedFocus && !rendering.isSuspended()) {
      if (!isFocusTaken()) {
        if (!focusPage(owedFocus.map(rendering.nodesAt))) startTabbingAt(document.body);
        focused = document.activeElement;
      }
      owedFocus = undefined;
    }
    if (page === screen.page.peek()) release();
  }

  function arrive(page: ShownPage, navigation: Navigation, previous: ShownPage | undefined): void {
    const { match, redirect, entryKey } = page;
    const { hash } = match.location;
    const { isLink, options, startedAt = 0 } = navigation;
    const isNewPath = !!previous && previous.match.path !== match.path;
    const mayFocus = options.focus ?? !typing.accompanied(startedAt);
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
    const isSameLink = isLink && match.url === previous?.match.url;
    const seeksHash = startsOver || isSameLink || hash !== previous?.match.location.hash;
    scroll.arrive({
      // A link or a redirect may put another page in an entry that has a position.
      restores: mayScroll && entryKey !== previous?.entryKey && !isLink && !redirect,
      goToTarget: mayScroll && hash && seeksHash ? goToTarget : undefined,
      startsOver,
    });
  }

  const view: RouterView = {
    ...rendering,
    transition,
    onMove: scroll.move,
    onLeave(next) {
      scroll.leave();
      focused = document.activeElement;
      if (next) setTitle(next.title);
    },
    rendered() {
      if (shown === screen.page.peek()) return undefined;
      return new Promise((resolve) => {
        waiting.push(resolve);
        // Whatever holds renders back, such as `act()`, may itself be waiting for this promise.
        if (preactOptions.debounceRendering) setTimeout(resolve, DEFERRED_RENDER_TIMEOUT);
      });
    },
    onRendering() {
      const page = screen.page.peek();
      if (page.navigation) setTitle(page.title);
      // Preact renders each component that changed on its own. By the next microtask all have.
      queueMicrotask(() => settle(page));
    },
    onDispose() {
      scroll.stop();
      typing.stop();
      announcer.remove();
      setTitle(undefined);
      release();
    },
  };
  return view;
}

/** The depth of the page, then those of the layouts that were entered with it. */
function enteredDepths({ levels, failure }: ShownPage, previous: ShownPage | undefined): number[] {
  const innermost = levels.length - (failure ? 0 : 1);
  const layouts = [...levels.keys()].filter(
    (depth) => depth < innermost && levels[depth]?.live !== previous?.levels[depth]?.live,
  );
  return [innermost, ...layouts.reverse()];
}
