import type { Match, Site } from "../../base/match/match.js";
import type { Args } from "../../base/match/write-address.js";

/** The options of every redirect. */
export interface RedirectOptions {
  /** Replace the history entry, as after deleting what the page showed. */
  replace?: boolean | undefined;
  /** The user is no longer signed in, so nothing that was loaded for them is used again. */
  signedOut?: boolean | undefined;
}

/** What `redirect` gives, for a guard or loader to throw. */
export class Redirect {
  declare readonly replace?: boolean | undefined;
  declare readonly signedOut?: boolean | undefined;
  declare readonly fallback?: string | undefined;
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

/** A value to throw from a guard or loader, to show the not-found page. */
export function notFound(): NotFound {
  return new NotFound();
}

/** Whether a guard or loader threw this on purpose. */
export function isRefusal(thrown: unknown): boolean {
  return thrown instanceof Redirect || thrown instanceof NotFound;
}

export function isSignOut(thrown: unknown): thrown is Redirect {
  return thrown instanceof Redirect && !!thrown.signedOut;
}
