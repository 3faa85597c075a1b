import { localPart, NO_ORIGIN, parseUrl } from "../../base/url/location.js";
import { Redirect, type RedirectOptions } from "./thrown.js";

interface HrefOptions extends RedirectOptions {
  /** Load `href` as a document. It may then be any http(s) URL. */
  external?: boolean | undefined;
  /** Where to go if `href` is outside the app, or is empty or absent. */
  fallback?: string | undefined;
}

/**
 * A value to throw from a guard, a loader or an action. `href` is read as by `navigate`, and must
 * stay in the app unless `external` is set.
 *
 * @example throw redirect(queryParams.next, { fallback: "/" });
 */
export function redirect(href: string, options?: HrefOptions): Redirect | Error;
export function redirect(
  href: string | null | undefined,
  options: HrefOptions & { fallback: string },
): Redirect | Error;
export function redirect(given: unknown, options?: HrefOptions): Redirect | Error {
  const { external, fallback, replace, signedOut, permanent } = options ?? {};
  // Such an href names the page that is redirecting, which would then do so again.
  const leadsNowhere = typeof given !== "string" || /^[\0- ]*(#|$)/.test(given);
  const href = (leadsNowhere ? (fallback ?? given) : given) as string;
  if (!external) return new Redirect(href, { fallback, replace, signedOut, permanent });

  const url = parseUrl(href, NO_ORIGIN);
  if (!url || !/^https?:$/.test(url.protocol)) {
    return fallback === undefined
      ? new Error(`Cannot redirect to "${href}": it is not an http(s) URL.`)
      : redirect(fallback, { ...options, fallback: undefined });
  }
  const target = url.origin === NO_ORIGIN ? localPart(url) : url.href;
  return new Redirect(target, { replace, signedOut, permanent, isExternal: true });
}
