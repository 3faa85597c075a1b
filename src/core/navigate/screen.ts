import { type ReadonlySignal, type Signal, signal } from "@preact/signals";
import type { MatchedLevel } from "../../base/match/definition.js";
import type { Match } from "../../base/match/match.js";
import { ownValue, reuse } from "../../base/url/values.js";
import { failureOf } from "../load/load-page.js";
import { type Level, withLevels } from "../load/page.js";
import { ActivePaths } from "./active-paths.js";
import type { ShownPage } from "./navigation.js";
import { update } from "./update.js";

/** The pending view that replaces the levels from `depth` down during a slow navigation. */
export interface PendingView {
  depth: number;
  /** Whose `renderPending` to show, if not the `<Router>`'s. */
  owner: MatchedLevel | undefined;
  /** The place being loaded. */
  match: Match;
}

/** What outlets and route hooks need of a screen. */
export interface ScreenView {
  readonly page: ReadonlySignal<ShownPage>;
  readonly mounted: ReadonlySignal<Pick<Level, "id" | "live">[]>;
  readonly pendingView: ReadonlySignal<PendingView | undefined>;
  showError(depth: number, error: unknown): void;
}

/** One mounted page. Components read these signals, and only this class writes them. */
export class Screen implements ScreenView {
  readonly page: Signal<ShownPage>;
  /** Which levels the page has. A change of their values leaves this alone. */
  readonly mounted: Signal<Pick<Level, "id" | "live">[]> = signal([]);
  readonly pendingView: Signal<PendingView | undefined> = signal();
  readonly activePaths: ActivePaths;

  constructor(match: Match) {
    this.page = signal({ match, levels: [] });
    this.activePaths = new ActivePaths(match.path);
  }

  /** Call it inside `update`. */
  show(page: ShownPage): void {
    const { match } = page;
    match.location = reuse(this.page.peek().match.location, match.location);
    this.#set(page);
    this.showPending(undefined);
    this.activePaths.moveTo(match.path);
  }

  showPending(view: PendingView | undefined): void {
    this.pendingView.value = view;
  }

  /** Replaces what is shown from `depth` down with the view for an error that rendering threw. */
  showError(depth: number, error: unknown): void {
    const page = this.page.peek();
    const failed = depth === page.levels.length ? page.failure : undefined;
    // If an error view throws, the next one up is shown.
    const brokenViews = failed && "error" in failed ? (failed.brokenViews ?? 0) + 1 : 0;
    const failure = failed ? { status: 500, error, brokenViews } : failureOf(error);
    update(() => {
      this.showPending(undefined);
      this.#set(withLevels(page, page.levels.slice(0, depth), failure));
    });
  }

  /** Shows a newer version of a level, with no navigation. */
  replaceLevel(next: Level): void {
    const page = this.page.peek();
    const levels = page.levels.map((level) => (level.live === next.live ? next : level));
    update(() => this.#set(withLevels(page, levels, page.failure)));
  }

  #set(page: ShownPage): void {
    this.page.value = page;
    this.mounted.value = reuse(
      this.mounted.peek(),
      page.levels.map(({ id, live }) => ({ id, live })),
    );
    for (const level of page.levels) {
      level.live.value = level;
      if (level.view) level.view.live = level.live;
      level.live.queryKeys?.forEach(({ pageValue }, key) => {
        pageValue.value = ownValue(level.queryParams, key);
      });
    }
  }
}
