import { attempt } from "./values.js";

/** The location that is shown, or is being loaded. */
export interface RouterLocation {
  /** The `href` of a link to it, base included. `navigate` accepts it. */
  readonly href: string;
  /** The path without the base. */
  readonly pathname: string;
  /** Empty, or starting with `?`. */
  readonly search: string;
  /** Empty, or starting with `#`. */
  readonly hash: string;
  readonly state: unknown;
}

/** What surrounds an app's paths in an href. */
export interface Mount {
  /** The text before the base. Under hash history it ends with `#`. */
  prefix: string;
  /** Empty, or a path with no slash at its end. */
  base: string;
  trailingSlash?: boolean | undefined;
}

export const NO_MOUNT: Mount = { prefix: "", base: "" };

export const MAX_URL_LENGTH = 100_000;

/** A placeholder origin, for when only the path matters. No host can have this name. */
export const NO_ORIGIN = "http://app.invalid";

export function isTooLong(url: string): boolean {
  return url.length > MAX_URL_LENGTH;
}

export function urlTooLong(): Error {
  return new Error("The URL is longer than the limit of 100,000 characters.");
}

export function parseUrl(href: string, base: string): URL | undefined {
  return attempt(() => new URL(href, base));
}

/** The path, query and hash of a URL. It starts with one slash, as two would name a host. */
export function localPart(url: Pick<URL, "pathname" | "search" | "hash">): string {
  return url.pathname.replace(/^\/*/, "/") + url.search + url.hash;
}

/** Resolves `to` as an anchor on the page `from` would. `undefined` if it leaves the origin. */
export function resolveWithin(origin: string, to: string, from: string): string | undefined {
  const url = parseUrl(to, origin + from);
  // `/.//host` parses to this origin, but its path names another when it is used again.
  const stays = url && `${url.protocol}//${url.host}` === origin && /^\/(?!\/)/.test(url.pathname);
  return stays ? localPart(url) : undefined;
}

export function splitUrl(url: string): [pathname: string, search: string, hash: string] {
  const [, pathname = "", search = "", hash = ""] = /([^?#]*)([^#]*)(.*)/s.exec(url) ?? [];
  return [pathname, search, hash];
}

/** `undefined` if the path is outside the base. */
export function stripBase(base: string, pathname: string): string | undefined {
  const inside =
    `${pathname}/`.slice(0, base.length + 1).toLowerCase() === `${base.toLowerCase()}/`;
  return inside ? pathname.slice(base.length) || "/" : undefined;
}
