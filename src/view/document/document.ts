import { options as preactOptions } from "preact";
import type { ShownPage } from "../../core/navigate/navigation.js";
import type { RouterView } from "../../core/navigate/navigator.js";
import { orLog } from "../../core/navigate/update.js";
import type { RouterCore } from "../../core/session/routers.js";
import { planArrival } from "./arrival.js";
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
export function manageDocument(router: RouterCore, rendering: Rendering): RouterView {
  const { screen, navigator } = router;
  // An embedded router has only its own part of the document.
  const whole = router.isEmbedded
    ? undefined
    : {
        scroll: keepScroll(window, createScrollMemory(), navigator.address.history),
        announcer: createAnnouncer(),
        setTitle: createTitleSetter(),
      };
  const typing = watchTyping();
  const waiting: (() => void)[] = [];
  /** The last page that reached the DOM. */
  let shown: ShownPage | undefined;
  /** What had focus before the page did anything about it. */
  let focused: Element | null = null;
  /** The depths to look for a heading in, until a page that is suspended can show. */
  let owedFocus: number[] | undefined;
  /** Whether the title is to be announced, once the page's effects have had their chance to set it. */
  let owesTitle = false;

  function release(): void {
    for (const resolve of waiting.splice(0)) resolve();
  }

  function showTitle({ navigation, title }: ShownPage): void {
    if (navigation) orLog(() => whole?.setTitle(title));
  }

  function isFocusTaken(): boolean {
    return ![focused, document.body, null].includes(document.activeElement);
  }

  function settle(page: ShownPage): void {
    if (navigator.view !== view) return;
    const previous = shown?.navigation && shown;
    shown = page;
    if (page.navigation && page.navigation !== previous?.navigation) {
      orLog(() => arrive(page, previous));
    }
    orLog(
      () => owedFocus && !rendering.isSuspended() && moveFocus(owedFocus.map(rendering.nodesAt)),
    );
    if (page === screen.page.peek()) release();
  }

  function moveFocus(regions: ChildNode[][]): void {
    owedFocus = undefined;
    if (isFocusTaken()) return;
    const start = whole ? document.body : regions[0]?.find((node) => node instanceof Element);
    if (!focusPage(regions) && start) startTabbingAt(start as HTMLElement);
    focused = document.activeElement;
  }

  function arrive(page: ShownPage, previous: ShownPage | undefined): void {
    const { scroll, seeksHash, focus, isNewPath, entered } = planArrival(
      // The document belongs to the page beneath a modal.
      page.beneath ?? page,
      previous?.beneath ?? previous,
    );
    const mayFocus =
      (whole || router.hadFocus) && (focus ?? !typing.accompanied(page.navigation?.startedAt ?? 0));
    owesTitle ||= focus ?? isNewPath;
    owedFocus = mayFocus && (focus ?? isNewPath) ? entered : undefined;

    const goToTarget = (): boolean => {
      const target = goToFragment(
        (page.beneath ?? page).match.location.hash,
        previous && !isNewPath ? "auto" : "instant",
      );
      if (target instanceof Element && mayFocus && !isFocusTaken()) {
        owedFocus = undefined;
        startTabbingAt(target);
      }
      return !!target;
    };
    view.scrollPlan = scroll;
    // Scrolling elements first, as the hash's target may be inside one.
    navigator.tell((hooks) => hooks.onArrive?.(scroll));
    whole?.scroll.arrive(scroll, seeksHash ? goToTarget : undefined);
  }

  const view: RouterView = {
    ...rendering,
    transition,
    onMove: (hasScrolled) => whole?.scroll.move(hasScrolled),
    onLeave() {
      view.scrollPlan = undefined;
      whole?.scroll.leave();
      focused = document.activeElement;
    },
    // After the history is written, or the entry that was left would get this title.
    onCommit: showTitle,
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
      showTitle(page);
      // Preact renders each component that changed on its own. By the next microtask all have.
      queueMicrotask(() => settle(page));
    },
    onEffects() {
      if (whole && owesTitle) whole.announcer.textContent = document.title;
      owesTitle = false;
    },
    onDispose() {
      release();
      whole?.scroll.stop();
      typing.stop();
      whole?.announcer.remove();
      whole?.setTitle(undefined);
    },
  };
  return view;
}
