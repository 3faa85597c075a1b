import { fault, IS_FULL_BUILD } from "../../base/build.js";
import { hasWindow } from "../../base/history/has-window.js";
import { createMemoryHistory, pageOrigin } from "../../base/history/memory.js";
import type { Rewrite } from "../../base/match/match.js";
import type { RegisteredContext } from "../../base/match/register.js";
import { NO_ORIGIN } from "../../base/url/location.js";
import { adoptServerData } from "../hydration/adopt.js";
import { watchServedScroll } from "../hydration/served-scroll.js";
import { join } from "../session/session.js";
import { type CoreOptions, createCore } from "./core.js";
import { instanceOf, type RouterInstance } from "./instance.js";
import { type PacingOptions, pace, readPendingDelay } from "./pacing.js";
import { registerOnServer } from "./server-mount.js";
import { addTrailingSlash } from "./trailing-slash.js";

/** What `createRouter` takes. */
export interface RouterOptions extends CoreOptions, PacingOptions {
  /** Passed to guards and loaders. `Register` types it. */
  context?: RegisteredContext;
  /** End the path of every href with a slash, unless its pattern ends in a file name. */
  trailingSlash?: boolean | undefined;
  /** Makes the URLs that visitors see differ from the patterns. See `translatePaths`. */
  rewrite?: Rewrite | undefined;
  /** The parsed text of `dehydrate`, so that the first load runs no loader again. */
  hydrate?: unknown;
}

/** `context` is required once the app has registered a type for it. */
export type ContextOption = undefined extends RegisteredContext
  ? unknown
  : { context: RegisteredContext };

/**
 * A router with options of its own, for a `<RouterProvider>`. It loads nothing until a `<Router>`
 * mounts or `load()` is called.
 */
export function createRouter(options: RouterOptions & ContextOption): RouterInstance {
  const history = options.history ?? (options.embedded ? createMemoryHistory() : undefined);
  if (!history && !hasWindow()) {
    throw fault(
      "There is no browser history without a window.",
      IS_FULL_BUILD && "Pass history: createMemoryHistory(request.url).",
    );
  }
  const base = readBase(options.base);
  const keepServedScroll = options.hydrate && hasWindow() ? watchServedScroll() : undefined;
  const { trailingSlash } = options;
  const mount = {
    prefix: "",
    base,
    trailingSlash,
    toOuter: trailingSlash ? addTrailingSlash : undefined,
  };
  const conversion = options.rewrite?.conversionFor(mount, history?.origin ?? pageOrigin());
  const router = createCore(
    { ...options, history },
    { ...mount, ...conversion },
    readPendingDelay(options),
  );
  pace(router.navigator, options);
  if (hasWindow()) join(router);
  else registerOnServer(router);
  const isServed = options.hydrate && adoptServerData(router, options.hydrate);
  if (isServed) keepServedScroll?.(router.navigator);
  return instanceOf(router);
}

/** The `base` option as a path that is escaped, and has no slash at its end. */
export function readBase(base: string | undefined): string {
  if (!base) return "";
  if (/^([a-z][a-z\d+.-]*:|\/\/[^/]+\.)/i.test(base)) {
    throw new Error(
      `The base "${base}" is a URL. Give the app's own path, such as "/app", and not that of its assets.`,
    );
  }
  return new URL(`${NO_ORIGIN}/${base}/`).pathname.replace(/\/+/g, "/").slice(0, -1);
}
