import { signal } from "@preact/signals";
import { IS_FULL_BUILD } from "../../base/build.js";
import { checkNotFound, checkTable } from "../../base/help/check-routes.js";
import { hasWindow } from "../../base/history/has-window.js";
import type { Match } from "../../base/match/match.js";
import { hold } from "../data/result.js";
import { Redirect } from "../data/thrown.js";
import { Load, wrap } from "../load/load.js";
import { loadPage } from "../load/load-page.js";
import type { Page } from "../load/page.js";
import { ResultStore } from "../load/store.js";
import type { Address } from "../navigate/address.js";
import {
  type Navigation,
  type NavigationRequest,
  type ShownPage,
  writesHistory,
} from "../navigate/navigation.js";
import {
  type Hooks,
  type Loaded,
  type Navigator,
  type PageToLoad,
  routeOptions,
} from "../navigate/navigator.js";
import { Screen } from "../navigate/screen.js";
import { orLog, update } from "../navigate/update.js";
import { session } from "../session/session.js";
import { followRedirect, resolveRedirect } from "./follow-redirect.js";

const PENDING_DELAY_MS = 200;

export function createNavigator(
  address: Address,
  context: unknown,
  pendingDelay = PENDING_DELAY_MS,
): Navigator {
  const { site } = address;
  const screen = new Screen(address.read());
  const pending = signal<Navigation>();
  const store = new ResultStore(() => pending.peek()?.load);
  /** Shows the pending view of the pending navigation. */
  let timer: ReturnType<typeof setTimeout> | undefined;

  function setPending(next?: Navigation): void {
    clearTimeout(timer);
    pending.value = next;
  }

  function navigate(request: NavigationRequest): Promise<boolean> {
    let resolve!: (isShown: boolean | Promise<boolean>) => void;
    const isShown = new Promise<boolean>((own) => {
      resolve = own;
    });
    request.resolve?.(isShown);
    if (!address.isOpen) resolve(false);
    else if (request.options.silent && writesHistory(request)) {
      write(request);
      resolve(true);
    } else update(() => wrap(navigator.hooks, ({ gate }) => gate, { ...request, resolve }, start));
    return isShown;
  }

  function start(request: NavigationRequest): void {
    const { match } = request;
    const load = createLoad(match);
    for (const result of request.load?.results ?? []) {
      if (!result.dropped) hold(load.results, result);
    }
    const navigation = { startedAt: Date.now(), ...request, load };
    tell((hooks) => hooks.onStart?.(navigation));
    cancel(navigation);
    if (IS_FULL_BUILD) {
      checkTable(site.table);
      checkNotFound(site.table, match);
    }

    let isLoaded = false;
    const finish = (outcome: Page | Redirect): void => {
      isLoaded = true;
      clearTimeout(timer);
      if (outcome instanceof Redirect) update(() => redirect(navigation, outcome));
      else
        wrap(
          navigator.hooks,
          ({ beforeCommit }) => beforeCommit,
          { navigation, page: outcome },
          present,
        );
    };
    // Until a `<Router>` has given the routes, only the address can move.
    if (site.table) run(load, finish, navigation);
    else finish({ match, levels: [] });
    if (isLoaded || load.isOver) return;

    const wait = (): void => update(() => showPending(navigation));
    if (!screen.page.peek().navigation) wait();
    else timer = setTimeout(wait, navigation.startedAt + pendingDelay - Date.now());
  }

  function cancel(next?: Navigation): void {
    const previous = pending.peek();
    // First, because a listener for the abort may start another navigation.
    setPending(next);
    previous?.resolve?.(false);
    previous?.load.cancel();
  }

  function createLoad(match: Match, isPreload?: boolean): Load {
    return new Load(match, site, navigator, isPreload);
  }

  function run(load: Load, finish: (outcome: Page | Redirect) => void, via?: Navigation): void {
    const steps = ({ load, from }: PageToLoad): Generator<unknown, Page | Redirect> => {
      for (const { definition } of load.match.levels) {
        for (const option of [definition.lazyFiles, definition.cache, definition.keepAlive]) {
          routeOptions.get(option as object)?.(navigator);
        }
      }
      return loadPage(load, from, store, (to) => resolveRedirect(address, to, load.match, via));
    };
    const from = screen.page.peek();
    load.run(
      wrap(navigator.hooks, ({ loadPage }) => loadPage, { load, from }, steps),
      finish,
    );
  }

  function showPending(navigation: Navigation): void {
    const page = screen.page.peek();
    const { match, depth: slow, kept: depth } = navigation.load;
    const { levels } = match;
    // The view of the level that is slow or of its layouts, else that of a level inside it.
    const nearestFirst = [...levels.slice(0, slow + 1).reverse(), ...levels.slice(slow + 1)];
    const owner = nearestFirst.find((level) => level.definition.renderPending);
    if (depth < levels.length && (owner || !page.navigation || navigator.view?.hasPendingView())) {
      tell((hooks) => hooks.onLeave?.());
      screen.showPending({ depth, owner, match });
    }
  }

  /** Commits a loaded page, in a view transition if that was asked for. */
  function present({ navigation, page }: Loaded): void {
    const { type, options, load } = navigation;
    const swap = (): void => update(() => commit(navigation, page));
    if (!navigator.view || !options.viewTransition || load.isOver) swap();
    else {
      navigator.view.transition(
        type === "traverse" && address.offset < 0 ? "back" : "forward",
        () => {
          swap();
          return whenRendered();
        },
      );
    }
  }

  function commit(navigation: Navigation, page: ShownPage): void {
    const { load } = navigation;
    if (load.isOver) return;
    load.isOver = true;
    setPending();
    tell((hooks) => hooks.onLeave?.());
    if (writesHistory(navigation)) write(navigation);

    // `build` would keep earlier navigations alive.
    if (site.table) page.navigation = { ...navigation, build: undefined };
    page.redirect ??= navigation.redirects && page.match.location.href;
    show(page);
    navigation.resolve?.(whenRendered());
  }

  function write({ match, type, build }: NavigationRequest): void {
    const edited = address.edited();
    address.write(
      edited && build ? build(edited) : match.url,
      match.location.state,
      type !== "push",
    );
  }

  function show(page: ShownPage): void {
    const previous = screen.page.peek();
    page.entryKey = address.settle(page.match);
    page.epoch = session.epoch;
    screen.show(page);
    store.show(page.navigation?.load.results);
    tell((hooks) => hooks.onCommit?.(page, previous));
  }

  function redirect(navigation: Navigation, target: Redirect): void {
    const { match, load, redirects = [] } = navigation;
    const isFirstLoad = !screen.page.peek().navigation && !writesHistory(navigation);
    const via = {
      ...navigation,
      isPermanent: (navigation.isPermanent ?? true) && !!target.permanent,
      redirects: [...redirects, match.url],
    };
    setPending();

    // A server answers with the redirect, and a browser is about to leave: neither loads its page.
    if (isFirstLoad && (target.isExternal || !hasWindow())) {
      const redirect = target.isExternal ? target.href : site.prefix + target.href;
      const page = { match, levels: [], redirect, navigation: { ...via, load: createLoad(match) } };
      show(page);
      navigation.resolve?.(whenRendered());
    } else if (target.isExternal) screen.showPending(undefined);
    if (hasWindow() || !isFirstLoad) followRedirect(navigator, target, via, isFirstLoad);
    navigation.resolve?.(false);
    load.cancel();
  }

  async function whenRendered(): Promise<true> {
    // A `<Router>` that is in its first render has mounted by the next microtask.
    await undefined;
    await navigator.view?.rendered();
    return true;
  }

  function tell(call: (hooks: Hooks) => void): void {
    for (const hooks of [navigator.view, ...navigator.hooks]) if (hooks) orLog(() => call(hooks));
  }

  const navigator: Navigator = {
    address,
    screen,
    screens: [screen],
    store,
    context,
    pending,
    hooks: [],
    navigate,
    cancel,
    createLoad,
    run,
    show,
    whenRendered,
    tell,
    use(order, hooks) {
      const own = { ...hooks, order };
      navigator.hooks = [...navigator.hooks, own].sort((a, b) => a.order - b.order);
      return () => {
        navigator.hooks = navigator.hooks.filter((other) => other !== own);
      };
    },
  };
  return navigator;
}
