import { warn } from "../../base/help/warn.js";
import { splitUrl } from "../../base/url/location.js";
import { splitPath } from "../../base/url/path.js";
import { attempt, equal } from "../../base/url/values.js";

/** Warns, and returns `false`, unless `input` gives back the URL that `output` made `outer` from. */
export function checkRoundTrip(inner: string, outer: string, input: () => string): boolean {
  const back = attempt(input);
  if (back && equal(meaningOf(back), meaningOf(inner))) return true;
  const result = back ? `which reads as "${back}"` : "for which input throws";
  const message = `The rewrite's input does not undo its output: "${inner}" became "${outer}", ${result}.`;
  warn(message, message);
  return false;
}

/** A URL without what matching ignores: escapes, extra slashes and the order of query keys. */
function meaningOf(url: string): unknown {
  const [path, search, hash] = splitUrl(url);
  const query = new URLSearchParams(search);
  query.sort();
  return [splitPath(path), String(query), attempt(() => decodeURIComponent(hash.slice(1)))];
}
