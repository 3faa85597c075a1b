import { hasWindow } from "../../base/history/has-window.js";
import type { RouterLocation } from "../../base/url/location.js";
import { relate, SAME_URL } from "../load/relate.js";
import type { Navigation, ShownPage } from "../navigate/navigation.js";
import type { Navigator } from "../navigate/navigator.js";

/** What `onNavigated` reports of a commit. */
export interface NavigatedEvent {
  readonly location: RouterLocation;
  /** Absent on the first load. */
  readonly from: RouterLocation | undefined;
  readonly type: Navigation["type"];
  /** 200, 400, 404, 414 or 500, as `load()` gives it. */
  readonly status: number;
  /** Absent where no route matches. */
  readonly pattern: string | undefined;
  readonly title: string | undefined;
}

type Listener = (event: NavigatedEvent) => void;

/** Reports each commit once it is in the DOM. Returns the `onNavigated` of the router. */
export function reportCommits(navigator: Navigator): (listener: Listener) => () => void {
  const listeners = new Set<Listener>();
  const unreported: [page: ShownPage, previous?: ShownPage | undefined][] = [];

  function report(): void {
    for (const [committed, previous] of unreported.splice(0)) {
      // Rendering may have failed since, and a refresh may have changed the title.
      const now = navigator.screen.page.peek();
      const event = eventOf(now.navigation === committed.navigation ? now : committed, previous);
      for (const listener of [...listeners]) {
        try {
          if (listeners.has(listener)) listener(event);
        } catch (error) {
          console.error(error);
        }
      }
    }
  }

  function onCommit(page: ShownPage, before?: ShownPage): void {
    const previous = before?.navigation && before;
    const isUndo =
      previous &&
      page.navigation?.type === "traverse" &&
      page.entryKey === previous?.entryKey &&
      relate(page.match, previous.match) === SAME_URL;
    // An empty page is one that has redirected, or has no routes yet.
    if (isUndo || !(page.levels.length || page.failure)) return;
    unreported.push([page, previous]);
    // In a browser the first page waits for its `<Router>`, which may mount after `load()`.
    navigator.whenRendered().then(() => (previous || navigator.view || !hasWindow()) && report());
  }

  navigator.use(Infinity, {
    onCommit,
    onArrive: () => queueMicrotask(report),
    onDispose: () => listeners.clear(),
  });
  if (!navigator.view?.scrollPlan) onCommit(navigator.screen.page.peek());

  return (listener) => {
    // A wrapper, so that a function which is added twice is called and removed twice.
    const own: Listener = (event) => listener(event);
    listeners.add(own);
    return () => void listeners.delete(own);
  };
}

function eventOf(page: ShownPage, previous: ShownPage | undefined): NavigatedEvent {
  const { match, failure, title, entryKey } = page;
  const { type } = page.navigation as Navigation;
  // Going to the address that is already there replaces its entry.
  const actual = type === "push" && entryKey === previous?.entryKey ? "replace" : type;
  return {
    location: match.location,
    from: previous?.match.location,
    type: previous ? actual : "load",
    status: failure?.status ?? 200,
    pattern: match.route?.pattern,
    title,
  };
}
