import { listenTo } from "../history/listen-to.js";
import type { Host, Page, RouterState } from "../router/state.js";
import { createAnnouncer, moveFocus } from "./focus.js";
import { createScrollMemory, jumpTo, scrollToHash } from "./scroll.js";
import { createTitleSetter } from "./title.js";
import { transition } from "./transition.js";

/** What the document needs to know of the mounted `<Router>`. */
export interface MountedView {
  hasPendingView(): boolean;
  /** Whether Preact's renders are held back by something else, such as `act()` in a test. */
  defersRendering(): boolean;
  /** The top elements of what is shown at a depth. */
  elementsAt(depth: number): Element[];
}

export interface DocumentHost extends Host {
  /** Called when a page has begun to render. */
  show(page: Page): void;
}

const DEFERRED_RENDER_TIMEOUT = 100;

/** Does to the document what loading a new one would have done: title, scroll and focus. */
export function createDocumentHost(router: RouterState, view: MountedView): DocumentHost {
  const scrollMemory = createScrollMemory();
  const announcer = createAnnouncer();
  const setTitle = createTitleSetter();
  const waiting: (() => void)[] = [];
  /** The last page that reached the DOM. */
  let shown: Page | undefined;
  /** The history entry that the scroll position belongs to; none between two pages. */
  let scrolledKey: string | undefined;

  function savePosition(): void {
    if (scrolledKey) scrollMemory.save(scrolledKey);
  }

  function persistPositions(): void {
    savePosition();
    scrollMemory.persist();
  }

  function release(): void {
    for (const resolve of waiting.splice(0)) resolve();
  }

  function settle(page: Page): void {
    if (router.host !== host) return;
    const { arrival } = page;
    const previous = shown?.arrival && shown;
    shown = page;
    scrolledKey = arrival?.entryKey;
    if (arrival && arrival !== previous?.arrival) {
      const { scroll, focus } = arrival.options;
      const isNewPath = !!previous && previous.target.path !== page.target.path;
      if (scroll !== false) placeScroll(page, previous, scroll ?? isNewPath);
      if (focus ?? isNewPath) {
        moveFocus(enteredDepths(page, previous).map(view.elementsAt));
        announcer.textContent = document.title;
      }
    }
    if (page === router.page.peek()) release();
  }

  function placeScroll(
    { target, arrival }: Page,
    previous: Page | undefined,
    startsOver: boolean,
  ): void {
    const { hash } = target.location;
    const key = arrival?.entryKey as string;
    // A link or a redirect may put another page in an entry that has a position.
    const isReturn = key !== previous?.arrival?.entryKey && !arrival?.isLink && !arrival?.redirect;
    if (isReturn && scrollMemory.restore(key)) return;

    // Following a link to the hash that is already there scrolls to it again.
    const isSameLink = arrival?.isLink && target.url === previous?.target.url;
    const seeksHash = startsOver || isSameLink || hash !== previous?.target.location.hash;
    if (!(seeksHash && scrollToHash(hash)) && startsOver) jumpTo([0, 0]);
  }

  const stopListening = listenTo(window, {
    scroll: savePosition,
    click: savePosition,
    pagehide: persistPositions,
    // Safari does not restore a page from its back/forward cache once we have taken over again.
    pageshow: (event) =>
      (event as PageTransitionEvent).persisted && scrolledKey && scrollMemory.restore(scrolledKey),
  });
  const host: DocumentHost = {
    hasPendingView: view.hasPendingView,
    transition,
    leave(next) {
      // After an in-page anchor, Firefox and Safari have scrolled before they tell us.
      const from = shown?.target;
      const isAnchorJump =
        router.offset && next?.path === from?.path && next?.location.hash !== from?.location.hash;
      if (!isAnchorJump) savePosition();
      scrolledKey = undefined;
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
      stopListening();
      persistPositions();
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
