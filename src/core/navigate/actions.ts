// The ways to ask for a navigation. Each ends in `Navigator.navigate`.

import { effect } from "@preact/signals";
import { type Match, matchUrl } from "../../base/match/match.js";
import type { NavigateOptions, Navigation, NavigationRequest } from "./navigation.js";
import type { Navigator } from "./navigator.js";

/** The match from which a new address keeps its query params. */
export function currentMatch({ address, screen }: Navigator): Match {
  return address.edited() ?? screen.page.peek().match;
}

/** Goes to a `url` that is known to be in the app. It may be built on the current one. */
export function followLink(
  navigator: Navigator,
  build: (from: Match) => string,
  state: unknown,
  options: NavigateOptions = {},
  source: "click" | "code" = "code",
): Promise<boolean> {
  const { address } = navigator;
  const match = address.matchWithState(build(currentMatch(navigator)), state);
  if (!match) return Promise.resolve(false);
  const type = options.replace ? "replace" : "push";
  return address.afterMove(() => navigator.navigate({ match, type, options, build, source }));
}

/** Loads the current history entry. */
export function followHistory(
  navigator: Navigator,
  type: Navigation["type"],
  options: NavigateOptions = {},
  hasScrolled?: boolean,
): Promise<boolean> {
  if (type === "traverse") navigator.tell((hooks) => hooks.onMove?.(hasScrolled));
  return navigator.navigate({ match: navigator.address.read(), type, options });
}

/** Moves through the history. */
export function traverse(
  navigator: Navigator,
  delta: number,
  options?: NavigateOptions,
): Promise<boolean> {
  return new Promise((resolve) => {
    if (!navigator.address.isOpen) return resolve(false);
    navigator.address.go(delta, (moved, hasScrolled) =>
      resolve(moved !== 0 && followHistory(navigator, "traverse", options, hasScrolled)),
    );
  });
}

/** Restarts the pending navigation, or else loads the current entry again. */
export function loadAgain(navigator: Navigator, isEcho?: boolean): Promise<boolean> {
  const { address, pending } = navigator;
  const request: NavigationRequest = pending.peek() ?? {
    match: address.read(),
    type: "reload",
    options: {},
  };
  const { url, location } = request.match;
  return navigator.navigate({
    ...request,
    // The routes may have changed.
    match: { ...matchUrl(address.site, url, location.state), location },
    options: { ...request.options, ignoreBlockers: !isEcho },
    isEcho,
  });
}

export function preload(navigator: Navigator, url: string, state: unknown): Promise<void> {
  return new Promise((resolve) => {
    const { address, pending, store } = navigator;
    const match = address.matchWithState(url, state);
    if (!match || url === pending.peek()?.match.url || !address.isOpen) return resolve();
    const load = navigator.createLoad(match, true);
    load.onCancel = resolve;
    store.addPreload(load);
    navigator.run(load, () => resolve());
  });
}

/** Resolves when no navigation is pending. */
export function whenIdle({ pending }: Navigator): Promise<void> {
  return new Promise((resolve) => {
    const stop = effect(() => {
      if (!pending.value) queueMicrotask(() => resolve(stop()));
    });
  });
}

/** Resolves when the pending navigation, or whichever overtakes it, has its page in the DOM. */
export async function whenSettled(navigator: Navigator): Promise<void> {
  do {
    await whenIdle(navigator);
    await navigator.whenRendered();
  } while (navigator.pending.peek());
}
