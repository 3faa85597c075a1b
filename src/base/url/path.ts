import type { RawParam } from "./matcher.js";
import type { Segment } from "./pattern.js";
import { attempt } from "./values.js";

/** The decoded segments of a path, or `undefined` if it has a malformed escape. */
export function splitPath(pathname: string): string[] | undefined {
  const segments = pathname.split("/").filter(Boolean);
  return pathname.includes("%") ? attempt(() => segments.map(decodeURIComponent)) : segments;
}

/**
 * The canonical spelling of a path, given a value for each param in order. Links and matches both
 * use it, so two paths are the same exactly when these strings are equal.
 */
export function joinPath(segments: Segment[], values: RawParam[]): string {
  let path = "";
  let index = 0;
  for (const { prefix, name, suffix } of segments) {
    const value = name ? values[index++] : "";
    const text =
      typeof value === "string"
        ? encodeURIComponent(value)
        : value?.map(encodeURIComponent).join("/");
    if (text || !name) path += `/${encodeURI(prefix)}${text}${encodeURI(suffix)}`;
  }
  return path || "/";
}
