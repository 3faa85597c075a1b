import type { RawParam } from "./matcher.js";
import type { Segment } from "./pattern.js";

/** The decoded segments of a path, or `undefined` if it has a malformed escape. */
export function splitPath(pathname: string): string[] | undefined {
  const segments = pathname.split("/").filter(Boolean);
  try {
    return pathname.includes("%") ? segments.map(decodeURIComponent) : segments;
  } catch {
    return undefined;
  }
}

/**
 * The one spelling of a path, given a value for each param in order. Links and pages both use it,
 * so two paths are the same exactly when these strings are.
 */
export function joinPath(segments: Segment[], values: RawParam[]): string {
  let path = "";
  let index = 0;
  for (const { prefix, name, suffix } of segments) {
    for (const text of name ? [values[index++] ?? []].flat() : [""]) {
      path += `/${encodeURI(prefix)}${encodeURIComponent(text)}${encodeURI(suffix)}`;
    }
  }
  return path || "/";
}
