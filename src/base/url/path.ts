import type { RawParam } from "./matcher.js";
import type { Segment } from "./pattern.js";

/** The decoded segments of a path, or `undefined` if it has a malformed escape. */
export function splitPath(pathname: string): string[] | undefined {
  // One pass and one array, where `split` and `filter` make two: every match comes through here.
  const segments: string[] = [];
  for (let start = 0; start < pathname.length; ) {
    const slash = pathname.indexOf("/", start);
    const end = slash < 0 ? pathname.length : slash;
    if (end > start) segments.push(pathname.slice(start, end));
    start = end + 1;
  }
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
    const value = name ? values[index++] : "";
    if (typeof value === "string") {
      path += `/${encodeURI(prefix)}${encodeURIComponent(value)}${encodeURI(suffix)}`;
    } else for (const text of value ?? []) path += `/${encodeURIComponent(text)}`;
  }
  return path || "/";
}
