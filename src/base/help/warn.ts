import { hasWindow } from "../history/has-window.js";

const warned = new Set<string>();

/** Warns once for each cause. A server would fill its log with what any visitor types, so it does not. */
export function warn(cause: string, message: string): void {
  if (hasWindow()) warnAnywhere(cause, message);
}

/** For a cause that is a server's own, and that no visitor can multiply. */
export function warnAnywhere(cause: string, message: string): void {
  if (warned.has(cause)) return;
  warned.add(cause);
  console.warn(`preact-signpost: ${message}`);
}
