import { localPart, NO_ORIGIN, parseUrl } from "../url/location.js";

/** What `redirect` gives, for a guard or loader to throw. */
export class Redirect {
  constructor(
    readonly href: string,
    /** `route` marks a route's own address, which lacks the base of the router that gets it. */
    readonly kind?: "route" | "external" | undefined,
    readonly state?: unknown,
  ) {}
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
  return new Redirect(url.origin === NO_ORIGIN ? localPart(url) : url.href, "external");
}

/** A value to throw from a guard or loader, to show the not-found page. */
export function notFound(): NotFound {
  return new NotFound();
}
