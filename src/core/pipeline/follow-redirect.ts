// Every redirect is resolved and followed here, whoever threw it.

import { fault, IS_FULL_BUILD } from "../../base/build.js";
import { type Match, matchUrl } from "../../base/match/match.js";
import { Redirect } from "../data/thrown.js";
import type { Failure } from "../load/page.js";
import { type Address, cloneState, outsideApp } from "../navigate/address.js";
import type { NavigationRequest } from "../navigate/navigation.js";
import type { Navigator } from "../navigate/navigator.js";
import { reloadOnReturn, signOut } from "../session/session.js";

const MAX_REDIRECTS = 20;

/** The request that a redirect continues, without its address. */
type Via = Omit<NavigationRequest, "match">;

/** A redirect with its final `url`, or the failure that it amounts to. `via` has led to `from`. */
export function resolveRedirect(
  address: Address,
  redirect: Redirect,
  from: Match,
  via?: Via,
): Redirect | Failure {
  const { href, write, args, isExternal, fallback } = redirect;
  const trail = [...(via?.redirects ?? []), from.url];
  if (isExternal) return redirect;
  try {
    if (redirect.signedOut && via?.signedOut) {
      throw fault(
        `"${from.url}" is for a user who is signed out, and threw signedOut itself.`,
        IS_FULL_BUILD && "Its guards and loaders, and its layouts', must work with no user.",
      );
    }
    const url =
      address.resolve(write?.(address.site, from) ?? href, from.url) ||
      (fallback && address.resolve(fallback, from.url));
    if (!url) throw outsideApp(fallback ?? href);
    if (trail.length > MAX_REDIRECTS) {
      throw new Error(`Over ${MAX_REDIRECTS} redirects in a row: ${[...trail, url].join(" > ")}`);
    }
    return new Redirect(url, {
      ...redirect,
      args: { historyState: cloneState(args?.historyState) },
    });
  } catch (error) {
    return { status: 500, error };
  }
}

/** Follows a resolved redirect. Resolves whether its page is shown. */
export function followRedirect(
  navigator: Navigator,
  { href, args, isExternal, replace, signedOut }: Redirect,
  via: Via,
  isFirstLoad?: boolean,
): Promise<boolean> | undefined {
  const { site, history } = navigator.address;
  const type = replace && via.type === "push" ? "replace" : via.type;
  if (signedOut) signOut(navigator, via.isEcho, isFirstLoad);
  if (isExternal) {
    if (signedOut) reloadOnReturn();
    return void history.leave?.(href, type !== "push");
  }
  return navigator.navigate({
    ...via,
    type,
    match: matchUrl(site, href, args?.historyState),
    signedOut: signedOut || via.signedOut,
    build: undefined,
  });
}

/**
 * Follows a redirect that was thrown outside any navigation: by an action, a refresh or a deferred
 * part. The blockers are asked. Rejects if the redirect is not valid.
 */
export async function redirectFromPage(
  navigator: Navigator,
  thrown: Redirect,
  replace = thrown.replace,
  isEcho?: boolean,
): Promise<boolean> {
  const { address, screen, pending } = navigator;
  // Several requests that fail together make one navigation.
  if (!address.isOpen || (thrown.signedOut && pending.peek()?.signedOut)) return false;
  const { match } = screen.page.peek();
  const target = resolveRedirect(address, thrown, match);
  if (!(target instanceof Redirect)) {
    if (thrown.signedOut) signOut(navigator);
    throw target.error;
  }
  return address.afterMove(async () => {
    // While Back or Forward loads, the current entry belongs to another page.
    const type = replace && !address.offset ? "replace" : "push";
    const via = { type, options: {}, source: "redirect", isEcho } as const;
    if (target.isExternal) reloadOnReturn();
    return !!(await followRedirect(navigator, { ...target, replace: false }, via));
  });
}
