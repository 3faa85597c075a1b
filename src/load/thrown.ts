import type { Match, Site } from "../match/match.js";
import type { Args } from "../match/write-address.js";
import { localPart, NO_ORIGIN, parseUrl } from "../url/location.js";

/** What `redirect` gives, for a guard or loader to throw. */
export class Redirect {
  declare readonly isExternal?: boolean | undefined;
  declare readonly isPermanent?: boolean | undefined;
  /** What a route's `redirect` was given. */
  declare readonly args?: Args | undefined;
  /** Gives a route's address for the router that gets the redirect, while that loads `from`. */
  declare readonly write?: ((site: Site, from: Match) => string) | undefined;
  declare readonly href: string;

  constructor(href: string, details?: Partial<Redirect>) {
    Object.assign(this, details, { href });
  }
}

/** Thrown by a guard or loader to show the not-found page. Make one with `notFound`. */
export class NotFound {
  readonly status = 404;
}

/**
 * A value to throw from a guard or loader. `href` is read as by `navigate`, and must stay in the
 * app unless `external` is set.
 *
 * @example throw redirect("https://id.example/sign-in", { external: true });
 */
export function redirect(href: string, options?: { external?: boolean }): Redirect | Error {
  if (!options?.external) return new Redirect(href);
  const url = parseUrl(href, NO_ORIGIN);
  if (!url || !/^https?:$/.test(url.protocol)) {
    return new Error(`Cannot redirect to "${href}": it is not an http(s) URL.`);
  }
  return new Redirect(url.origin === NO_ORIGIN ? localPart(url) : url.href, { isExternal: true });
}

/** A value to throw from a guard or loader, to show the not-found page. */
export function notFound(): NotFound {
  return new NotFound();
}
