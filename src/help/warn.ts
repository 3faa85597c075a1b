import { hasWindow } from "../history/has-window.js";

const warned = new Set<string>();

/** Warns once for each cause. A server would fill its log with what any visitor types, so it does not. */
export function warn(cause: string, message: string): void {
  if (warned.has(cause) || !hasWindow()) return;
  warned.add(cause);
  console.warn(`preact-signpost: ${message}`);
}
