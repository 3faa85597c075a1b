import { Redirect } from "../../core/data/thrown.js";
import { loadAgain } from "../../core/navigate/actions.js";
import { mayReplace } from "../../core/navigate/address.js";
import { leaveDocument } from "../../core/navigate/leave-document.js";
import type { Navigator } from "../../core/navigate/navigator.js";

/**
 * Follows a `signedOut` that was thrown outside any navigation, so the blockers are asked.
 * Resolves whether its page is shown, and rejects if the redirect is not valid.
 */
export async function followSignOut(
  navigator: Navigator,
  redirect: Redirect,
  replace = !!redirect.replace,
): Promise<boolean> {
  const { address, screen, pending } = navigator;
  const overtaken = pending.peek();
  if (overtaken?.signedOut || !address.isOpen) return false;

  navigator.forget("user", true);
  // What it has loaded so far is the last user's, and a blocker may yet let it go on.
  if (overtaken) loadAgain(navigator);
  const target = address.resolveRedirect(redirect, screen.page.peek().match);
  if (!(target instanceof Redirect)) throw target.error;
  if (target.isExternal) return leaveDocument(navigator, target.href, replace).then(() => false);

  const match = address.matchWithState(target.href, target.args?.historyState);
  const type = replace && mayReplace(address) ? "replace" : "push";
  return (
    !!match &&
    address.afterMove(() =>
      navigator.navigate({ match, type, options: {}, isLink: true, signedOut: true }),
    )
  );
}
