import { localPart, NO_ORIGIN, parseUrl } from "../url/location.js";

/**
 * Thrown by a guard or loader to go elsewhere. Make one with `redirect` or a route's `redirect`.
 */
export class Redirect {
  constructor(
    readonly href: string,
    /**
     * `route` marks a route's own address, which still lacks the base of whichever router catches
     * it.
     */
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

/**
 * A value to throw from a guard or loader, to show `<Router>`'s children inside the layouts above.
 */
export function notFound(): NotFound {
  return new NotFound();
}
