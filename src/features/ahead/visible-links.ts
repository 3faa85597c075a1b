import { hasWindow } from "../../base/history/has-window.js";
import { matchUrl } from "../../base/match/match.js";
import { preload, whenIdle } from "../../core/navigate/actions.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import type { LinkClick } from "../../view/link/link.js";
import { watchVNodes } from "./watch-vnodes.js";

type Link = NonNullable<LinkClick["link"]>;

/** What `preloadVisibleLinks` takes. */
export interface VisibleLinksOptions {
  /** Preload as a hover does, guards and loaders included. */
  data?: boolean | undefined;
}

/** A link that is only scrolled past is in view for less than this. */
const DWELL = 100;
const AT_A_TIME = 2;

/**
 * Fetches the files of each Link that has stayed in view, when nothing else is going on. It needs
 * the Vite plugin, unless `data` is set. Returns a function that turns this off.
 */
export function preloadVisibleLinks({ data }: VisibleLinksOptions = {}): () => void {
  if (!hasWindow() || !window.IntersectionObserver) return () => {};
  const links = new WeakMap<Element, Link>();
  const timers = new Map<Element, ReturnType<typeof setTimeout>>();
  /** The anchors that have stayed in view, and still are. */
  const due = new Set<Element>();
  let workers = 0;

  const observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) {
      dismiss(target);
      if (isIntersecting) timers.set(target, setTimeout(enqueue, DWELL, target));
    }
  });

  function dismiss(anchor: Element): void {
    clearTimeout(timers.get(anchor));
    timers.delete(anchor);
    due.delete(anchor);
  }

  function enqueue(anchor: Element): void {
    due.add(anchor);
    if (workers < AT_A_TIME) work();
  }

  async function work(): Promise<void> {
    workers++;
    while (due.size) {
      await whenBrowserIsIdle();
      const [anchor] = due;
      const link = anchor && links.get(anchor);
      if (!link) continue;
      const [navigator, url, state] = link;
      if (navigator.pending.peek()) await whenIdle(navigator);
      else if (due.delete(anchor) && mayFetch()) {
        observer.unobserve(anchor);
        if (data) await preload(navigator, url, state);
        else preloadFilesAt(navigator, url);
      }
    }
    workers--;
  }

  const stopWatching = watchAnchors((anchor, link) => {
    const isSame = links.get(anchor)?.[1] === link?.[1];
    if (link) links.set(anchor, link);
    else links.delete(anchor);
    if (isSame) return;
    dismiss(anchor);
    observer.unobserve(anchor);
    if (link) observer.observe(anchor);
  });

  return () => {
    stopWatching();
    observer.disconnect();
    for (const anchor of timers.keys()) dismiss(anchor);
  };
}

function preloadFilesAt(navigator: Navigator, url: string): void {
  if (!navigator.address.isOpen) return;
  for (const { definition } of matchUrl(navigator.address.site, url).levels) {
    definition.lazyFiles?.preload();
  }
}

/** Some browsers remember a script that failed to arrive, so none is asked for offline. */
function mayFetch(): boolean {
  const { connection } = navigator as { connection?: { saveData?: boolean } };
  return !connection?.saveData && navigator.onLine;
}

/** Safari has no `requestIdleCallback`. */
function whenBrowserIsIdle(): Promise<unknown> {
  return new Promise((resolve) => (window.requestIdleCallback ?? setTimeout)(resolve));
}

/** Reports each anchor as it renders and as it unmounts, with its Link if it is one to preload. */
function watchAnchors(report: (anchor: Element, link?: Link) => void): () => void {
  return watchVNodes("a", (anchor, props) => {
    const link = (props?.onClick as LinkClick | undefined)?.link;
    const [, , , mayPreload] = link ?? [];
    report(anchor, mayPreload === false ? undefined : link);
  });
}
