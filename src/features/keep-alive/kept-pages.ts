// Which pages of a router are hidden, and when each returns or goes.

import { signal } from "@preact/signals";
import { h } from "preact";
import { IS_FULL_BUILD } from "../../base/build.js";
import { warn } from "../../base/help/warn.js";
import type { KeepAlive } from "../../base/match/definition.js";
import { adopt, type Result, release, unfinished } from "../../core/data/result.js";
import type { Redirect } from "../../core/data/thrown.js";
import { withNewData } from "../../core/load/load-page.js";
import { holdLevel, type Level } from "../../core/load/page.js";
import { loadAgain } from "../../core/navigate/actions.js";
import type { NavigationRequest, ShownPage } from "../../core/navigate/navigation.js";
import {
  levelsInSight,
  type Navigator,
  type PageToLoad,
  perRouter,
  type ScrollPlan,
} from "../../core/navigate/navigator.js";
import { Screen } from "../../core/navigate/screen.js";
import { update } from "../../core/navigate/update.js";
import * as ORDER from "../order.js";
import { KeptOutlet, type KeptPage } from "./kept-outlet.js";

export interface KeepAliveDefinition extends KeepAlive {
  max: number;
}

export const keepPages: (navigator: Navigator) => void = /* @__PURE__ */ perRouter(attach);

function attach(navigator: Navigator): void {
  const { address, store } = navigator;
  /** The least recently shown first. */
  const kept = signal<KeptPage[]>([]);
  /** Those of the hidden pages, and of the page that is being left. */
  const results = new Set<Result>();
  /** Whether the page shown may be another user's, and so is not to be kept. */
  let isSuspect = false;
  /** The index of its entry, and the key of the entry that the history was at before a commit. */
  let index: number | undefined;
  let keyBefore: string | undefined;

  /** From the routes as they now are, which may have been made anew. */
  const optionOf = (level: Level | undefined): KeepAliveDefinition | undefined =>
    address.site.table?.definitions.get(level?.id as string)?.keepAlive as never;

  /** Hides these pages and no others, without those whose layout is not mounted any more. */
  function setKept(pages: KeptPage[]): void {
    const mounted = [...levelsInSight(navigator), ...pages.flatMap(ownLevels)];
    const alive = pages.filter(({ mountedIn }) => !mountedIn || hasLevel(mounted, mountedIn));
    if (alive.length < pages.length) {
      setKept(alive);
      return;
    }
    const needed = alive.flatMap(ownLevels).flatMap(({ loader, view }) => [loader, view]);
    release(
      results,
      [...results].filter((result) => !needed.includes(result)),
    );
    if (alive.length || kept.peek().length) kept.value = alive;
  }

  function keptFor(entryKey: string | false): KeptPage | undefined {
    return kept.peek().find((page) => page.entryKey === entryKey);
  }

  /** The key of the ordinary page's entry that Back or Forward has moved to. */
  function entryOf({ type, redirects, match }: NavigationRequest): string | false {
    return type === "traverse" && !redirects && !match.layer && address.history.read().key;
  }

  /** Gives a level a copy of its result, which no cache then refreshes or drops. */
  function withOwnResult(level: Level, { key, answer }: Result): Level & { loader: Result } {
    return { ...level, loader: adopt(results, { ...key }, answer) };
  }

  function loadPage(
    next: (page?: PageToLoad) => Generator<unknown, ShownPage | Redirect>,
    { load, from, entryKey }: PageToLoad,
  ): Generator<unknown, ShownPage | Redirect> {
    const request = navigator.pending.peek();
    const page = keptFor(entryKey ?? (request?.load === load && entryOf(request)));
    if (!page) return next();
    page.triedBy = load.results;

    // Its layouts are shown, or hidden themselves.
    const withLayouts = (page: KeptPage): Level[] => {
      const holder = kept.peek().find((other) => hasLevel(ownLevels(other), page.mountedIn));
      const above = holder ? withLayouts(holder) : from.levels;
      const own = ownLevels(page).map((level) => ({ ...level, guard: undefined }));
      return [...above.slice(0, page.depth), ...own];
    };
    const own = page.screen.page.peek();
    const levels = withLayouts(page).map((level, n) => ({
      ...level,
      params: (own.levels[n] as Level).params,
    }));
    return next({ load, from: { ...own, levels } });
  }

  function onCommit(top: ShownPage, previous: ShownPage): void {
    const [to, from] = [top.beneath ?? top, previous.beneath ?? previous];
    const entry = address.history.read();
    const isNewEntry = entry.key !== keyBefore || entry.key === address.history.newKey;
    const isGone = (index = -1): boolean => isNewEntry && index >= (entry.index ?? Infinity);
    const returned = kept.peek().filter(({ live, depth }) => to.levels[depth]?.live === live);
    const pages = kept
      .peek()
      .filter(
        (page) =>
          !returned.includes(page) &&
          page.triedBy !== store.shown &&
          page.entryKey !== to.entryKey &&
          !isGone(page.index),
      );

    const depth = from.levels.findIndex(({ live }, n) => live !== to.levels[n]?.live);
    const option = optionOf(from.levels[depth]);
    if (option && top.navigation && from.entryKey !== to.entryKey && !isSuspect && !isGone(index)) {
      pages.push(createKeptPage(from, depth, index));
      const alike = pages.filter(({ live }) => optionOf(live.peek()) === option);
      if (alike.length > option.max) pages.splice(pages.indexOf(alike[0] as KeptPage), 1);
    }

    // The entry of a page beneath a modal is as many entries back as the modal's says.
    const distance = top.beneath ? (entry.modal as { distance: number } | undefined)?.distance : 0;
    index = entry.index && entry.index - (distance ?? 0);
    isSuspect = false;
    setKept(top.navigation ? pages : []);
    // A cached result is shared, and has to stay so while a refresh or a deferred part is running.
    changeLevels(({ loader, ...level }) =>
      loader &&
      !loader.next &&
      !unfinished.test?.(level.loaderData) &&
      store.caches.get(level.definition.cache)?.results.has(loader)
        ? withOwnResult(level, loader)
        : undefined,
    );
    for (const { refreshes } of returned) {
      for (const run of refreshes.values()) queueMicrotask(() => update(run));
    }
  }

  /** Changes the own levels of the hidden pages. What `change` throws is the level's error. */
  function changeLevels(change: (level: Level, page: KeptPage) => Level | undefined): void {
    for (const page of kept.peek()) {
      for (const [n, level] of ownLevels(page).entries()) {
        try {
          const changed = change(level, page);
          if (changed) page.screen.replaceLevel(changed);
        } catch (error) {
          page.screen.showError(page.depth + n, error);
        }
      }
    }
  }

  const arrivals = new Set<(plan: ScrollPlan) => void>();
  store.caches.set(kept, { results });
  navigator.use(ORDER.keepAlive, {
    gate: (next, request) => next({ ...request, isReturn: !!keptFor(entryOf(request)) }),
    loadPage,
    onLeave() {
      keyBefore = address.history.read().key;
      // The commit would release them before it is known whether the page is kept.
      for (const level of levelsInSight(navigator)) holdLevel(results, level);
    },
    onCommit,
    renderOutlet: (renderContent, depth) => h(KeptOutlet, { kept, arrivals, depth, renderContent }),
    onArrive(plan) {
      for (const arrive of arrivals) arrive(plan);
    },
    // Only what failed, so that the hidden pages keep their data.
    aroundRetry: (next) => (kept.peek().length ? loadAgain(navigator) : next()),
    onInvalidate(reason) {
      if (reason === "data") return;
      if (
        IS_FULL_BUILD &&
        reason === "write" &&
        (kept.peek().length ||
          levelsInSight(navigator).some(({ definition }) => definition.keepAlive))
      ) {
        warn(
          "kept pages",
          "An action with no refresh discards the kept pages, since the user may have changed. Unless it signs in or out, give it refresh: [...] to keep them.",
        );
      }
      isSuspect = true;
      update(() => setKept([]));
    },
    onData: () =>
      changeLevels((level) => {
        const answer = level.loader?.answer;
        return answer && !answer.thrown && answer.value !== level.loaderData
          ? withNewData(level)
          : undefined;
      }),
    onRefreshSkipped: (result, run) =>
      changeLevels((level, page) => {
        if (level.loader !== result || result.dropped) return undefined;
        const own = withOwnResult(level, result);
        page.refreshes.set(level.id, () => run(own.loader));
        return own;
      }),
    ...(IS_FULL_BUILD && {
      hiddenPages: () =>
        kept.value.map(({ screen, depth }) => ({
          ...screen.page.value,
          levels: screen.page.value.levels.slice(depth),
        })),
    }),
  });
}

function ownLevels({ screen, depth }: KeptPage): Level[] {
  return screen.page.peek().levels.slice(depth);
}

function hasLevel(levels: Level[], wanted: Level["live"] | undefined): boolean {
  return levels.some(({ live }) => live === wanted);
}

function createKeptPage(page: ShownPage, depth: number, index: number | undefined): KeptPage {
  // The layouts above go on to other pages, so it gets copies that stay as they are.
  const levels = page.levels.map(
    ({ view: _view, ...level }, n): Level =>
      n < depth ? { ...level, live: signal(level) } : level.live.peek(),
  );
  const screen = new Screen(page.match);
  screen.show({ ...page, levels });
  const { live } = levels[depth] as Level;
  const mountedIn = page.levels[depth - 1]?.live;
  return { screen, depth, live, mountedIn, entryKey: page.entryKey, index, refreshes: new Map() };
}
