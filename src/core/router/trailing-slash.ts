import { splitUrl } from "../../base/url/location.js";
import type { RawParam } from "../../base/url/matcher.js";
import type { Segment } from "../../base/url/pattern.js";

/** Ends a path with a slash, unless its last segment is a pattern's `name.ext` or `[name].ext`. */
export function addTrailingSlash(
  url: string,
  segments: Segment[] = [],
  values: RawParam[] = [],
): string {
  let index = 0;
  const last = segments.filter(({ name }) => !name || values[index++]?.length).at(-1);
  const isFile = last && /.\.\w+$/.test(last.prefix + (last.name ? `[]${last.suffix}` : ""));
  const [path, search, hash] = splitUrl(url);
  return !last || isFile ? url : `${path}/${search}${hash}`;
}
