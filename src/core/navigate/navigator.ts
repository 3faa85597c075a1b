// The one interface between the core and the features: what a feature may call, and its hooks.

import type { ReadonlySignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import type { Match } from "../../base/match/match.js";
import type { RouterLocation } from "../../base/url/location.js";
import type { Answer } from "../data/answer.js";
import type { DropReason, Result } from "../data/result.js";
import type { Redirect } from "../data/thrown.js";
import type { Around, Load, LoadHooks } from "../load/load.js";
import type { Level, Page } from "../load/page.js";
import type { ResultStore } from "../load/store.js";
import type { Address } from "./address.js";
import type { Navigation, NavigationRequest, ShownPage } from "./navigation.js";
import type { Screen } from "./screen.js";

/** Where a navigation leaves the window, and each scrolling element. */
export interface ScrollPlan {
  /** Restores the position that was saved for the history entry, if there is one. */
  restores: boolean;
  /** Otherwise scrolls to the top. */
  startsOver: boolean;
  /** The plan for an open modal. The other members are then for the page beneath. */
  inModal?: ScrollPlan;
  /** Whether the window, or this element, is to stay where it is in a server's HTML. */
  isSettled?: (element?: Element, saved?: [x: number, y: number]) => boolean;
}

export interface PageToLoad {
  load: Load;
  /** The page whose levels stay mounted, if they match. */
  from: ShownPage;
  /** For a page beneath a modal that Back or Forward returns to, the key of its own entry. */
  entryKey?: string | undefined;
}

/** A navigation whose page is ready to commit. */
export interface Loaded {
  navigation: Navigation;
  page: ShownPage;
}

/** The hooks of a feature, listed in the order in which a navigation calls them. */
export interface Hooks extends LoadHooks {
  /** The history has moved to another entry. */
  onMove?(hasScrolled: boolean | undefined): void;
  /** Wraps the start of a navigation. */
  gate?: Around<NavigationRequest>;
  /** A navigation has passed every gate, and is about to load. */
  onStart?(navigation: Navigation): void;
  /** Wraps the guards and loaders of a navigation or a preload. */
  loadPage?: Around<PageToLoad, Generator<unknown, ShownPage | Redirect>>;
  /** Wraps the commit of a page that has loaded. */
  beforeCommit?: Around<Loaded>;
  /** The page shown is about to be replaced, by the next one or by a pending view. */
  onLeave?(): void;
  /** The signals hold a new page. Their readers have not been notified yet. */
  onCommit?(page: ShownPage, previous: ShownPage): void;
  /** Wraps what each outlet renders. Its input is the outlet's depth. */
  renderOutlet?: Around<number, ComponentChildren>;
  /** The page is in the DOM. */
  onArrive?(scroll: ScrollPlan): void;

  /** Wraps an error view's `retry`, which drops every result and loads the page again. */
  aroundRetry?: Around<void, unknown>;
  /** Whether a blocker would hold a navigation to `to`. Without `to`, it is about unloading. */
  blocks?(to?: RouterLocation): boolean;
  /** Some results, or all, have been marked stale. */
  onInvalidate?(reason: DropReason): void;
  /** A blocker of `page` holds a navigation. Called with no page once the user has answered. */
  onHold?(page?: ShownPage): void;
  /** Some results have new data. */
  onData?(): void;
  /** A refresh is about to drop a result that no visible page holds. `run` refreshes a copy later. */
  onRefreshSkipped?(result: Result, run: (copy: Result) => void): void;
  /** For the devtools: the pages that are hidden. */
  hiddenPages?(): ShownPage[];
  /** For the devtools: a refresh is about to call a loader. */
  onRefresh?(load: Load, level: Level, answer: Answer & { round: object }): void;
  onDispose?(): void;
}

/** What a mounted `<Router>` does for its router. Its hooks run before all others. */
export interface RouterView extends Hooks {
  /** The plan of the page in the DOM. Absent between two pages. */
  scrollPlan?: ScrollPlan | undefined;
  hasPendingView(): boolean;
  /** Calls `update` inside a view transition if it can, else at once. */
  transition(type: "back" | "forward", update: () => Promise<unknown>): void;
  /** Preact has begun to render a page. */
  onRendering(): void;
  /** The effects of the page have run, and may have set the title. */
  onEffects(): void;
  /** Resolves when the committed page is in the DOM. */
  rendered(): Promise<void> | undefined;
  /** Undoes the view's changes to the document. */
  onDispose(): void;
  /** Unmounts a view that is suspended. Preact 10 never reports the unmounting of such a tree. */
  evict(): void;
}

/** Takes each navigation through its gates, loading and redirects, to its commit. */
export interface Navigator {
  readonly address: Address;
  /** Shows the page of the current address. */
  readonly screen: Screen;
  /** `screen`, and then the screen for the page beneath a modal, if the app has modals. */
  readonly screens: Screen[];
  readonly store: ResultStore;
  readonly context: unknown;
  /** The one navigation that may still commit. */
  readonly pending: ReadonlySignal<Navigation | undefined>;
  /** In the order in which they run. */
  hooks: readonly (Hooks & { order: number })[];
  /** The mounted `<Router>`. */
  view?: RouterView | undefined;

  /** Resolves `true` once the page is shown. With nothing to await, it commits before it returns. */
  navigate(request: NavigationRequest): Promise<boolean>;
  /** Ends the pending navigation, if there is one. */
  cancel(): void;
  createLoad(match: Match, isPreload?: boolean): Load;
  /** Runs the guards and loaders of a load, against the page shown. */
  run(load: Load, finish: (outcome: Page | Redirect) => void): void;
  /** Makes a page the one shown. Call it inside `update`. */
  show(page: ShownPage): void;
  /** Resolves when the committed page is in the DOM. */
  whenRendered(): Promise<true>;
  /** Adds hooks, after those of a lower or equal `order`. Returns the function that removes them. */
  use(order: number, hooks: Hooks): () => void;
  /** Calls one hook of every feature. What it throws is logged. */
  tell(call: (hooks: Hooks) => void): void;
}

/** Gives each router its own state for a feature, made when it is first asked for. */
export function perRouter<State>(create: (navigator: Navigator) => State): typeof create {
  const states = new WeakMap<Navigator, State>();
  return (navigator) => {
    if (!states.has(navigator)) states.set(navigator, create(navigator));
    return states.get(navigator) as State;
  };
}

export const routeOptions: WeakMap<object, (navigator: Navigator) => void> = new WeakMap();

/** Marks `option` as a feature's value for a route option. `attach` runs before the route loads. */
export function routeOption<T extends object>(
  option: T,
  attach: (navigator: Navigator) => void,
): T {
  routeOptions.set(option, attach);
  return option;
}

/** The levels of the page shown, and of the page beneath it. */
export function levelsInSight({ screens }: Navigator): Level[] {
  return screens.flatMap(({ page }) => page.peek().levels);
}
