import type { RouterLocation } from "../../base/url/location.js";
import type { Answer } from "../data/answer.js";
import type { DropReason } from "../data/result.js";
import type { Load } from "../load/load.js";
import type { Level, Page } from "../load/page.js";
import type { Navigation, ShownPage } from "./navigation.js";

/** Where a navigation leaves the window, and each scrolling element. */
export interface ScrollPlan {
  /** At the position that the history entry had, if there is one. */
  restores: boolean;
  /** Else at the top. */
  startsOver: boolean;
}

/** How the optional parts attach to a router: each is told of the moments that it names. */
export interface Plugin {
  /** Gets each navigation before it starts, and calls `start` if and when it may. */
  gate?(navigation: Navigation, start: () => void): void;
  /** Whether a blocker would hold a navigation to this place, or with none the unloading. */
  blocks?(to?: RouterLocation): boolean;
  /** A navigation has passed the gate, and is about to load. */
  onStart?(navigation: Navigation): void;
  /** A page has loaded. Returns `true` to call `commit` itself, if and when it is to show. */
  holdsCommit?(navigation: Navigation, page: Page, commit: () => void): boolean;
  /** All results have been dropped, because the user has changed or may have. */
  onForget?(reason: DropReason, signedOut: boolean | undefined): void;
  /** For the devtools: a loader is about to be called behind the page. */
  onRefresh?(load: Load, level: Level, answer: Answer & { round: object }): void;
  /** The history has moved to another entry. */
  onMove?(hasScrolled: boolean | undefined): void;
  /** The page shown is about to give way, to the next or to a pending view. */
  onLeave?(): void;
  /** The signals hold a new page. Their readers have not been told yet. */
  onCommit?(page: ShownPage, previous: ShownPage): void;
  /** The page is in the DOM. */
  onArrive?(scroll: ScrollPlan): void;
  onDispose?(): void;
}

/** What a mounted `<Router>` does for its router. */
export interface RouterView extends Plugin {
  /** That of the page in the DOM. Absent between two pages. */
  scrollPlan?: ScrollPlan | undefined;
  hasPendingView(): boolean;
  /** Calls `update` inside a view transition if it can, else at once. */
  transition(type: "back" | "forward", update: () => Promise<unknown>): void;
  /** Called when Preact has begun to render a page. */
  onRendering(): void;
  /** Resolves when the committed page is in the DOM. */
  rendered(): Promise<void> | undefined;
  /** Takes back all that it did to the document. */
  onDispose(): void;
  /** Unmounts it if Suspense has parked it. Preact 10 never reports the unmounting of such a tree. */
  evict(): void;
}
