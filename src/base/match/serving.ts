import type { Site } from "./match.js";

/**
 * The site of the router whose code is running: a guard, a loader or, on a server, a component.
 * A server has many routers at once and no current one, so a bare `href` takes its base from here.
 */
export const serving: { site?: Site | undefined } = {};

/** Calls the app's code with `serving.site` set. That lasts only until its first `await`. */
export function onBehalfOf<T>(site: Site, call: () => T): T {
  const outer = serving.site;
  serving.site = site;
  try {
    return call();
  } finally {
    serving.site = outer;
  }
}
