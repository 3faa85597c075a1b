import { type Signal, signal } from "@preact/signals";
import { IS_FULL_BUILD } from "../../base/build.js";
import { checkNotFound, checkTable } from "../../base/help/check-routes.js";
import { hasWindow } from "../../base/history/has-window.js";
import { noteSignOut } from "../../base/history/sign-outs.js";
import { type Match, matchUrl } from "../../base/match/match.js";
import { type DropReason, hold } from "../data/result.js";
import { Redirect } from "../data/thrown.js";
import { Load } from "../load/load.js";
import { loadPage } from "../load/load-page.js";
import { countKept, type Page } from "../load/page.js";
import { ResultStore } from "../load/store.js";
import type { Address } from "./address.js";
import { type Navigation, type ShownPage, writesHistory } from "./navigation.js";
import { orLog } from "./or-log.js";
import type { Plugin, RouterView } from "./plugin.js";
import { type PendingView, type Screen, update } from "./screen.js";

const PENDING_DELAY = 200;

/** How `createRouter`'s options time and animate the way from one page to the next. */
export interface Pacing {
  pendingDelay: number | undefined;
  /** A navigation is about to show its pending view, maybe in place of an earlier one's. */
  onPending(navigation: Navigation, next: PendingView, shown: PendingView | undefined): void;
  /** How many milliseconds a navigation that has loaded must still wait. */
  timeLeft(navigation: Navigation, navigator: Navigator): number;
  /** Whether a navigation that does not say gets a view transition. */
  animates(navigation: Navigation, shown: ShownPage): boolean;
}

const routeOptions = new WeakMap<object, (navigator: Navigator) => void>();

/** Makes `option` a feature's value for a route. `attach` runs before each load of that route. */
export function routeOption<T extends object>(
  option: T,
  attach: (navigator: Navigator) => void,
): T {
  routeOptions.set(option, attach);
  return option;
}

/** Takes each navigation past the blockers, through loading and redirects, to its commit. */
export class Navigator {
  /** The one navigation that may still commit. */
  readonly pending: Signal<Navigation | undefined> = signal();
  readonly store: ResultStore = new ResultStore(() => this.pending.peek()?.load);
  readonly plugins: Set<Plugin> = new Set();
  /** The mounted `<Router>`. */
  view: RouterView | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly address: Address,
    readonly screen: Screen,
    readonly context: unknown,
    readonly pacing?: Pacing,
  ) {}

  /** Resolves `true` once the page is shown. With nothing to await, it commits before it returns. */
  navigate(request: Navigation): Promise<boolean> {
    return new Promise((resolve) => {
      const navigation = { ...request, resolve };
      const start = (): void => this.#start(navigation);
      const gate = [...this.plugins].find((plugin) => plugin.gate)?.gate;
      if (!this.address.isOpen) resolve(false);
      else if (request.options.silent && writesHistory(request)) {
        this.#write(request);
        resolve(true);
      } else update(() => (gate ? gate(navigation, start) : start()));
    });
  }

  /** Runs the guards and loaders of a load, against the page shown. */
  run(load: Load, finish: (result: Page | Redirect) => void, navigation?: Navigation): void {
    for (const { definition } of load.match.levels) {
      for (const option of [definition.lazyFiles, definition.cache]) {
        routeOptions.get(option as object)?.(this);
      }
    }
    const resolve = (to: Redirect) => this.address.resolveRedirect(to, load.match, navigation);
    load.run(loadPage(load, this.screen.page.peek(), this.store, resolve), finish);
  }

  createLoad(match: Match, isPreload?: boolean): Load {
    return new Load(match, this.address.site, this.context, isPreload);
  }

  /** Trusts nothing that has been loaded so far. The page stays, until a navigation replaces it. */
  forget(reason: DropReason, signedOut?: boolean): void {
    if (signedOut) noteSignOut();
    this.store.drop(reason);
    this.tell((plugin) => plugin.onForget?.(reason, signedOut));
  }

  /** Ends the pending navigation, if there is one, in favour of `next`. */
  cancel(next?: Navigation): void {
    const previous = this.pending.peek();
    // First, because a listener for the abort may navigate in turn.
    this.#setPending(next);
    previous?.resolve?.(false);
    previous?.load?.cancel();
  }

  /** Makes a page the one shown, and drops what was loaded ahead. Call it inside `update`. */
  show(page: ShownPage, load?: Load): void {
    const previous = this.screen.page.peek();
    page.entryKey = this.address.settle(page.match);
    this.screen.show(page);
    this.store.show(load?.results);
    this.tell((plugin) => plugin.onCommit?.(page, previous));
  }

  /** Resolves when the committed page is in the DOM. */
  async whenRendered(): Promise<true> {
    // A `<Router>` that is in its first render has mounted by the next microtask.
    await undefined;
    await this.view?.rendered();
    return true;
  }

  tell(call: (plugin: Plugin) => void): void {
    for (const plugin of [this.view, ...this.plugins]) if (plugin) orLog(() => call(plugin));
  }

  /** Takes the one timer, which belongs to the pending navigation. With no `step` it is cleared. */
  #schedule(step?: () => void, delay = 0): void {
    if (this.#timer) clearTimeout(this.#timer);
    this.#timer = step && setTimeout(step, delay);
  }

  #setPending(next?: Navigation): void {
    this.#schedule();
    this.pending.value = next;
  }

  #start(navigation: Navigation): void {
    const { match } = navigation;
    const load = this.createLoad(match);
    for (const result of navigation.load?.results ?? []) {
      if (!result.dropped) hold(load.results, result);
    }
    navigation.load = load;
    navigation.startedAt ??= Date.now();
    this.tell((plugin) => plugin.onStart?.(navigation));
    this.cancel(navigation);
    if (IS_FULL_BUILD) {
      checkTable(this.address.site.table);
      checkNotFound(this.address.site.table, match);
    }

    let isLoaded = false;
    const finish = (result: Page | Redirect): void => {
      isLoaded = true;
      if (result instanceof Redirect) update(() => this.#redirect(navigation, result));
      else this.#present(navigation, result, load);
    };
    // Until a `<Router>` has given the routes, only the address can move.
    if (this.address.site.table) this.run(load, finish, navigation);
    else finish({ match, levels: [] });
    if (isLoaded || load.isOver) return;

    const showPending = (): void => update(() => this.#showPending(navigation, load));
    const pendingDelay = this.pacing?.pendingDelay ?? PENDING_DELAY;
    if (!this.screen.page.peek().navigation) showPending();
    else this.#schedule(showPending, navigation.startedAt + pendingDelay - Date.now());
  }

  #showPending(navigation: Navigation, { match, depth: slow }: Load): void {
    const page = this.screen.page.peek();
    const { levels } = match;
    const depth = countKept(page, match);
    // The view of the level that is slow or of its layouts, else that of a level inside it.
    const nearestFirst = [...levels.slice(0, slow + 1).reverse(), ...levels.slice(slow + 1)];
    const owner = nearestFirst.find((level) => level.definition.renderPending);
    if (depth < levels.length && (owner || !page.navigation || this.view?.hasPendingView())) {
      this.pacing?.onPending(navigation, { depth, owner }, this.screen.pendingView.peek());
      this.tell((plugin) => plugin.onLeave?.());
      this.screen.showPending({ depth, owner });
    }
  }

  /** Commits a loaded page once its pending view has had its time, in a view transition if asked. */
  #present(navigation: Navigation, page: Page, load: Load): void {
    const { view, screen, pacing } = this;
    const { type, options } = navigation;
    const commit = (): void => update(() => this.#commit(navigation, page, load));
    for (const plugin of this.plugins) if (plugin.holdsCommit?.(navigation, page, commit)) return;

    const proceed = (): void => {
      if (view && (options.viewTransition ?? pacing?.animates(navigation, screen.page.peek()))) {
        view.transition(type === "traverse" && this.address.offset < 0 ? "back" : "forward", () => {
          commit();
          return this.whenRendered();
        });
      } else commit();
    };

    const remaining = pacing?.timeLeft(navigation, this) ?? 0;
    if (remaining > 0) this.#schedule(proceed, remaining);
    else {
      this.#schedule();
      proceed();
    }
  }

  #commit(navigation: Navigation, page: ShownPage, load: Load): void {
    if (load.isOver) return;
    load.isOver = true;
    this.#setPending();
    this.tell((plugin) => plugin.onLeave?.());
    if (writesHistory(navigation)) this.#write(navigation);

    // What it was built from is no longer needed, and would keep earlier navigations alive.
    if (this.address.site.table) page.navigation = { ...navigation, build: undefined };
    page.redirect ??= navigation.redirects && page.match.location.href;
    this.show(page, load);
    navigation.resolve?.(this.whenRendered());
  }

  #write({ match, type, build }: Navigation): void {
    const edited = this.address.edited();
    const url = edited && build ? build(edited) : match.url;
    this.address.write(url, match.location.state, type !== "push");
  }

  #redirect(navigation: Navigation, target: Redirect): void {
    const { href, isExternal, isPermanent, args, signedOut, leaveForGood } = target;
    const { match, options, load, redirects = [] } = navigation;
    const type = target.replace && navigation.type === "push" ? "replace" : navigation.type;
    const { site, history } = this.address;
    const shown = this.screen.page.peek();
    const isFirstLoad = !shown.navigation && !writesHistory(navigation);

    navigation.isPermanent = (navigation.isPermanent ?? true) && !!isPermanent;
    navigation.signedOut ||= signedOut;
    if (signedOut) this.forget("user", true);

    // A server answers with the redirect, and a browser is about to leave: neither loads its page.
    if (isExternal || (isFirstLoad && !hasWindow())) {
      if (isFirstLoad) {
        const redirect = isExternal ? href : site.prefix + href;
        this.#commit(navigation, { match, levels: [], redirect }, this.createLoad(match));
        load?.cancel();
      } else {
        this.cancel();
        this.screen.showPending(undefined);
      }
      if (leaveForGood) leaveForGood(this as never, href, type !== "push");
      else if (isExternal) history.leave?.(href, type !== "push");
      return;
    }

    // Blockers were asked already if the path was to change, and the history's moves cannot wait.
    const ignoreBlockers =
      options.ignoreBlockers || !writesHistory(navigation) || match.path !== shown.match.path;
    this.#setPending();
    load?.cancel();
    navigation.resolve?.(
      this.navigate({
        ...navigation,
        type,
        match: matchUrl(site, href, args?.historyState),
        options: { ...options, ignoreBlockers },
        build: undefined,
        redirects: [...redirects, match.url],
      }),
    );
  }
}
