import { hasWindow } from "../history/has-window.js";

const warned = new Set<string>();

/** Warns once for each cause. Silent on a server, where any visitor could fill the log. */
export function warn(cause: string, message: string): void {
  if (hasWindow()) warnAnywhere(cause, message);
}

/** Also warns on a server, so the cause must not depend on a request. */
export function warnAnywhere(cause: string, message: string): void {
  if (warned.has(cause)) return;
  warned.add(cause);
  console.warn(`preact-signpost: ${message}`);
}
