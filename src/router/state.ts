import type { Signal } from "@preact/signals";
import type { RouterHistory } from "../history/history.js";
import type { Step } from "../match/match-path.js";
import type { RouteTable } from "../match/table.js";
import type { Mount } from "../url/location.js";
import type { Values } from "../url/values.js";
import type { ActivePaths } from "./active-paths.js";
import type { Job, Task } from "./job.js";
import type { NavigateOptions } from "./options.js";
import type { QueryBinding } from "./query-signal.js";
import type { Target } from "./target.js";

/** Everything that one router knows. Nothing about a router lives in a module. */
export interface RouterState extends Mount {
  history: RouterHistory;
  context: unknown;
  preloadsLinks: boolean;
  table: RouteTable | undefined;

  /** What was last committed. */
  page: Signal<Page>;
  /** The one navigation that may still commit. */
  navigation: Signal<Navigation | undefined>;
  /** Stands in for the levels that a slow navigation is entering. */
  placeholder: Signal<Placeholder | undefined>;
  activePaths: ActivePaths;
  preloads: Job[];
  /** How many entries the history has moved from that of the page shown. */
  offset: number;
  /** The `url` that the router last read or wrote. Any other was written by another script. */
  knownUrl: string;
  /** The address as another script has left it since the last commit. */
  edited?: Target | undefined;
  /** While a move that we asked for is under way: the navigations that wait for it. */
  afterMove?: (() => void)[] | undefined;
  /**
   * Set from `reload()` to the next commit, so that a navigation which overtakes it reloads too.
   */
  isStale: boolean;

  /** Absent once the router is disposed. */
  stopListening?: (() => void) | undefined;
  /** The mounted `<Router>`. */
  host?: Host | undefined;
  /** Gets each navigation in place of the router, while there are blockers. */
  gate?: ((router: RouterState, intent: Intent) => void) | undefined;
}

/** What a page gets from its address. */
export interface AddressValues {
  params: Values;
  queryParams: Values;
  urlHash: unknown;
  historyState: unknown;
}

/** A layout or route with all that it needs to render. Unchanged values keep their identity. */
export interface Level extends Step, AddressValues {
  loader?: Task;
  loaderData?: unknown;
  /** The call of an asynchronous `renderComponent`. */
  view?: Task;
}

/**
 * A level from entering to leaving. It is not updated after that, so an old page sees no new
 * values.
 */
export interface Entry {
  id: string;
  level: Signal<Level>;
  bindings: Map<string, QueryBinding>;
}

/** Shown below the last entry, in place of the level that failed. */
export interface Failure {
  status: number;
  error?: unknown;
  /** How many of the nearest error views have themselves thrown. */
  brokenViews?: number;
}

export interface Page {
  target: Target;
  entries: Entry[];
  failure?: Failure | undefined;
  title?: string | undefined;
  /** The query params of the innermost level that was validated. */
  queryParams?: Values | undefined;
  /** How it was reached. Absent until the first load commits. */
  arrival?: Arrival | undefined;
}

export interface Arrival {
  /** Whether the app asked for this address, as against a move, a load or a query write. */
  isLink?: boolean | undefined;
  options: NavigateOptions;
  entryKey: string;
  startedAt: number;
  /** The href of the last redirect on the way. */
  redirect: string | undefined;
}

export interface Placeholder {
  depth: number;
  /** Whose `renderPending` to show, if not the `<Router>`'s. */
  owner: Step | undefined;
}

/** A request to go somewhere. */
export interface Intent extends Pick<Arrival, "isLink" | "options"> {
  target: Target;
  /** Gives the `url` again, in case another script changes the address that it was built on. */
  build?: ((from: Target) => string) | undefined;
  /** What the commit does to the history; nothing if it is there already. */
  write?: "push" | "replace" | undefined;
  /** The hrefs that redirected on the way here. */
  trail?: string[];
  /** When the first of those began. */
  since?: number;
  resolve(done: boolean | Promise<boolean>): void;
}

export interface Navigation extends Job {
  intent: Intent;
  timer?: ReturnType<typeof setTimeout>;
}

/** What a mounted `<Router>` does for its router. */
export interface Host {
  hasPendingView(): boolean;
  /** Called when the history has moved to another entry. */
  move(hasScrolled: boolean | undefined): void;
  /** Called just before the page shown gives way, to `next` or to a pending view. */
  leave(next?: Page): void;
  /** Set while Suspense has parked the `<Router>`. Preact 10 never says if it then unmounts. */
  evict?: (() => void) | undefined;
  /** Calls `update` inside a view transition if it can, else at once. */
  transition(update: () => Promise<unknown>): void;
  /** Resolves when the committed page is in the DOM. */
  rendered(): Promise<void> | undefined;
  /** Takes back all that it did to the document. */
  stop(): void;
}
