import type { Match, Site } from "../../base/match/match.js";
import type { Args } from "../../base/match/write-address.js";

/** The options of every redirect. */
export interface RedirectOptions {
  /** Replace the history entry, as after deleting what the page showed. */
  replace?: boolean | undefined;
  /** The user is no longer signed in, so nothing that was loaded for them is used again. */
  signedOut?: boolean | undefined;
  /** A server answers 301 in place of 302. */
  permanent?: boolean | undefined;
}

/** What `redirect` gives, for a guard or loader to throw. */
export class Redirect {
  declare readonly replace?: boolean | undefined;
  declare readonly signedOut?: boolean | undefined;
  declare readonly permanent?: boolean | undefined;
  declare readonly fallback?: string | undefined;
  declare readonly isExternal?: boolean | undefined;
  /** The arguments of a route's `redirect`. */
  declare readonly args?: Args | undefined;
  /** Writes the route's URL for the router that catches the redirect while it loads `from`. */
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

/** Thrown by a guard or loader to show the error view with a status. Make one with `httpError`. */
export class HttpError extends Error {
  declare readonly status: number;
}

/** A value to throw from a guard or loader, to show the not-found page. */
export function notFound(): NotFound {
  return new NotFound();
}

/**
 * An error to throw from a guard or loader. The error view finds the status in `error.status`, and
 * a server answers with it.
 *
 * @example if (!user.isAdmin) throw httpError(403);
 */
export function httpError(status: number): HttpError {
  if (!isErrorStatus(status)) {
    throw new RangeError(`httpError takes a status from 400 to 599, and got ${String(status)}.`);
  }
  return Object.assign(new HttpError(`The request failed with status ${status}.`), { status });
}

export function isErrorStatus(status: number): boolean {
  return Number.isInteger(status) && status >= 400 && status < 600;
}

/**
 * Whether a value is a redirect, which a `catch` should throw again.
 *
 * @example catch (error) { if (isRedirect(error) || isNotFound(error)) throw error; }
 */
export function isRedirect(value: unknown): value is Redirect {
  return value instanceof Redirect;
}

/** Whether a value came from `notFound()`, which a `catch` should throw again. */
export function isNotFound(value: unknown): value is NotFound {
  return value instanceof NotFound;
}

/** Whether a value is one of those that a guard or loader is meant to throw. */
export function mustBeThrown(value: unknown): boolean {
  return value instanceof Redirect || value instanceof NotFound || value instanceof HttpError;
}

/** Whether this says that the page is not to be shown. A timeout or a server's trouble may pass. */
export function isRefusal(thrown: unknown): boolean {
  return mustBeThrown(thrown) && !/^(408|429|5..)$/.test(`${(thrown as HttpError).status}`);
}

export function isSignOut(thrown: unknown): thrown is Redirect {
  return thrown instanceof Redirect && !!thrown.signedOut;
}
