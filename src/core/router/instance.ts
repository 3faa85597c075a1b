import { computed, type ReadonlySignal } from "@preact/signals";
import { fault, IS_FULL_BUILD } from "../../base/build.js";
import { hasWindow } from "../../base/history/has-window.js";
import { type Match, matchAgainst, withSearch } from "../../base/match/match.js";
import type { RouterLocation } from "../../base/url/location.js";
import { formatQuery } from "../../base/url/query-string.js";
import { signOutOf, topParts } from "../data/parts.js";
import { Redirect } from "../data/thrown.js";
import { followLink, traverse, whenIdle } from "../navigate/actions.js";
import { outsideApp } from "../navigate/address.js";
import { invalidate } from "../navigate/invalidate.js";
import type { NavigateOptions } from "../navigate/navigation.js";
import type { Navigator } from "../navigate/navigator.js";
import { update } from "../navigate/update.js";
import { resolveRedirect } from "../pipeline/follow-redirect.js";
import type { RouterCore } from "../session/routers.js";
import { changeUser, leave } from "../session/session.js";
import { clear, startFirstLoad } from "./core.js";
import { currentRouter } from "./current.js";
import { matchesOf, type RouteMatch } from "./matches.js";
import { type NavigatedEvent, reportCommits } from "./navigated.js";

interface OptionsWithState extends NavigateOptions {
  historyState?: unknown;
}

/** What a server needs to answer a request. */
export interface LoadResult {
  /**
   * 200, 301, 302, 400 (a bad query), 404, 414 (an over-long URL), 500, that of an `httpError`, or
   * 503 if the router was disposed.
   */
  status: number;
  /** With 301 or 302, the href to send as `Location`. */
  redirect: string | undefined;
  title: string | undefined;
}

/** What `createRouter`, `useRouter` and `getRouter` give. */
export interface RouterInstance {
  /** The place that is shown. */
  readonly location: ReadonlySignal<RouterLocation>;
  /** The place that is being loaded, if any. */
  readonly pending: ReadonlySignal<RouterLocation | undefined>;
  /** The layouts and the route that are shown, outermost first. */
  readonly matches: ReadonlySignal<readonly RouteMatch[]>;
  /** Calls `listener` for each commit, once DOM and title are current. Returns an unsubscribe. */
  onNavigated(listener: (event: NavigatedEvent) => void): () => void;
  /**
   * Goes to what an `<a href>` would hold, or a number of entries back or forward. Resolves `true`
   * once the page is shown, and `false` if it was superseded, cancelled or refused.
   */
  navigate(to: string | number, options?: OptionsWithState): Promise<boolean>;
  /** Runs every guard and loader of the page again, as after a login or a save. */
  reload(): Promise<boolean>;
  /** Loads the first page, for rendering on a server or hydrating. */
  load(): Promise<LoadResult>;
  /** Removes every listener and timer, and aborts what is pending. */
  dispose(): void;
}

const instances = /* @__PURE__ */ new WeakMap<RouterCore, RouterInstance>();
const cores = /* @__PURE__ */ new WeakMap<RouterInstance, RouterCore>();

/** The public object for a router. Only apps that use it bundle this code. */
export function instanceOf(router: RouterCore): RouterInstance {
  const known = instances.get(router);
  if (known) return known;
  const { screen, navigator } = router;
  const instance: RouterInstance = {
    location: computed(() => screen.page.value.match.location),
    pending: computed(() => navigator.pending.value?.match.location),
    matches: computed(() => matchesOf(router.site, screen.page.value)),
    onNavigated: reportCommits(navigator),
    navigate: (to, options) => navigateOn(navigator, to, options),
    reload: () => reload(navigator),
    load: () => load(navigator),
    dispose: () => dispose(router),
  };
  instances.set(router, instance);
  cores.set(instance, router);
  return instance;
}

export function coreOf(instance: RouterInstance): RouterCore {
  const router = cores.get(instance);
  if (!router) throw fault("Expected a router.", IS_FULL_BUILD && "Make one with createRouter.");
  return router;
}

/** The newest router that is not disposed, else the default one. Throws on a server. */
export function getRouter(): RouterInstance {
  return instanceOf(currentRouter());
}

/**
 * Navigates the current router. Anything outside the app is refused, so a value from the address
 * is safe to pass.
 *
 * @example navigate(queryParams.next, { replace: true });
 */
export function navigate(to: string | number, options?: OptionsWithState): Promise<boolean> {
  return navigateOn(currentRouter().navigator, to, options);
}

function navigateOn(
  navigator: Navigator,
  to: string | number,
  options: OptionsWithState = {},
): Promise<boolean> {
  // 0 reloads, as it does for `history.go`.
  if (typeof to === "number") return to ? traverse(navigator, to, options) : reload(navigator);

  const url = typeof to === "string" && navigator.address.resolve(to);
  if (!url) {
    console.error(outsideApp(to));
    return Promise.resolve(false);
  }
  const { keepQueryParams, historyState } = options;
  const build = ({ query }: Match): string => {
    if (!keepQueryParams) return url;
    const { site } = navigator.address;
    const target = matchAgainst(site, url);
    return withSearch(site, target, formatQuery(target.query, query, keepQueryParams));
  };
  return followLink(navigator, build, historyState, options);
}

function reload(navigator: Navigator): Promise<boolean> {
  return changeUser(navigator) as Promise<boolean>;
}

async function load(navigator: Navigator): Promise<LoadResult> {
  startFirstLoad(navigator);
  await whenIdle(navigator);
  const signOut = hasWindow() ? undefined : await settleParts(navigator);
  if (!navigator.address.isOpen) return { status: 503, redirect: undefined, title: undefined };
  if (signOut) return { status: 302, redirect: signOut, title: undefined };
  const { redirect, failure, title, navigation } = navigator.screen.page.peek();
  const moved = navigation?.isPermanent ? 301 : 302;
  return { status: redirect ? moved : (failure?.status ?? 200), redirect, title };
}

/** A server renders once, so it waits for the deferred parts. Gives the href of their `signedOut`. */
async function settleParts(navigator: Navigator): Promise<string | undefined> {
  const { screen, address } = navigator;
  const { levels, match } = screen.page.peek();
  const parts = levels.flatMap((level) => topParts(level.loaderData));
  if (!parts.length || !address.isOpen) return undefined;
  await new Promise<void>((resolve) => {
    // A part may ignore its signal, and never settle.
    const stop = navigator.use(0, { onDispose: resolve });
    Promise.all(parts.map((part) => part.settled)).then(() => resolve(stop()));
  });
  const thrown = parts.map(signOutOf).find(Boolean);
  const target = thrown && resolveRedirect(address, thrown, match);
  if (!(target instanceof Redirect) || target.href === match.url) return undefined;
  return target.isExternal ? target.href : address.site.prefix + target.href;
}

function dispose(router: RouterCore): void {
  const { navigator } = router;
  navigator.address.close();
  leave(router);
  update(() => {
    navigator.cancel();
    invalidate(navigator, "user", { keepsPage: true });
    navigator.tell((hooks) => hooks.onDispose?.());
  });
  // A mounted `<Router>` goes on showing its page, and clears it on unmounting.
  if (!navigator.view) clear(navigator);
}
