import type { KeepAlive } from "../../base/match/definition.js";
import { routeOption } from "../../core/navigate/navigator.js";
import { observeRouters, type RouterCore } from "../../core/session/routers.js";
import { type KeepAliveDefinition, keepPages } from "./kept-pages.js";

/** What `createKeepAlive` takes. */
export interface KeepAliveOptions {
  /** How many pages stay hidden. Past that, the least recently shown is unmounted. 3 by default. */
  max?: number | undefined;
}

const attach = ({ navigator }: RouterCore): unknown => keepPages(navigator);

/**
 * Hides a route or layout when it is left, so that Back shows the same DOM. Several may share one.
 *
 * @example createRoute({ routePattern: "/", keepAlive: createKeepAlive(), loader, renderComponent });
 */
export function createKeepAlive({ max = 3 }: KeepAliveOptions = {}): KeepAlive {
  if (typeof max !== "number" || !(max >= 0)) {
    throw new Error(`The max of keepAlive must be a number, 0 or more, and not ${max}.`);
  }
  // In a browser, before any outlet renders. A server's routers get it with the route.
  observeRouters(attach);
  return routeOption({ max } as KeepAliveDefinition, keepPages);
}
