import { fault, IS_FULL_BUILD } from "../../base/build.js";
import { hasWindow } from "../../base/history/has-window.js";
import { createMemoryHistory, pageOrigin } from "../../base/history/memory.js";
import type { Rewrite } from "../../base/match/match.js";
import type { RegisteredContext } from "../../base/match/register.js";
import { NO_ORIGIN } from "../../base/url/location.js";
import { join } from "../session/session.js";
import { type CoreOptions, createCore } from "./core.js";
import { adoptServerData } from "./hydration.js";
import { instanceOf, type RouterInstance } from "./instance.js";
import { createPacing, type PacingOptions } from "./pacing.js";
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
type ContextOption = undefined extends RegisteredContext ? unknown : { context: RegisteredContext };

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
  const { pathname } = new URL(`${NO_ORIGIN}/${options.base ?? ""}/`);
  const base = pathname.replace(/\/+/g, "/").slice(0, -1);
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
    createPacing(options),
  );
  if (hasWindow()) join(router);
  else registerOnServer(router);
  if (options.hydrate) adoptServerData(router, options.hydrate);
  return instanceOf(router);
}
