import { fault, IS_FULL_BUILD } from "../../base/build.js";
import { type Conversion, matchInner, type Rewrite, type Site } from "../../base/match/match.js";
import { isTooLong, localPart, splitUrl, stripBase } from "../../base/url/location.js";
import { checkRoundTrip } from "./check-round-trip.js";
import { createStandIn } from "./stand-in.js";

/** Each function gets a URL without the base, and returns `undefined` to leave it as it is. */
interface RewriteOptions {
  /** From the visitor's URL to the one that is matched against the patterns. */
  input(url: URL): URL | undefined;
  /** From the URL that a pattern gives to the visitor's. */
  output(url: URL): URL | undefined;
}

/**
 * A `rewrite` for `createRouter`, from two functions that undo each other and depend on the URL alone.
 *
 * @example
 * const move = (from: string, to: string) => (url: URL) =>
 *   url.pathname === from ? new URL(to + url.search + url.hash, url) : undefined;
 * createRewrite({ input: move("/sale", "/tags/sale"), output: move("/tags/sale", "/sale") });
 */
export function createRewrite(options: RewriteOptions): Rewrite {
  return { conversionFor: (mount, origin) => createConversion(options, mount, origin) };
}

function createConversion(options: RewriteOptions, mount: Site, origin: string): Conversion {
  const { base, trailingSlash } = mount;
  let hasWarned = false;

  function convert(direction: keyof RewriteOptions, url: string): string {
    const [path, search, hash] = splitUrl(url);
    const pathname = stripBase(base, path);
    if (!pathname || isTooLong(url)) return url;
    const result = options[direction](new URL(origin + pathname + search + hash));
    if (result === undefined) return url;
    if (!result?.href) {
      throw new Error(`The rewrite's ${direction} must return a URL or undefined, for "${url}".`);
    }
    if (`${result.protocol}//${result.host}` !== origin) {
      throw fault(
        `The rewrite's ${direction} changed the origin of "${url}" to "${result.origin}".`,
        IS_FULL_BUILD && "Change only the path, query and hash.",
      );
    }
    return base + localPart(result);
  }

  return {
    matchOuter(site, url, trees, state) {
      const outer = matchInner(site, url, undefined, state);
      let inner: string;
      try {
        inner = convert("input", url);
      } catch (error) {
        const level = { ...createStandIn("/"), thrown: { error } };
        return { ...outer, route: level.definition, levels: [level] };
      }
      return { ...matchInner(site, inner, trees), url, location: outer.location };
    },
    toOuter(url, segments, values) {
      const inner = mount.toOuter?.(url, segments, values) ?? url;
      const converted = convert("output", inner);
      const outer = trailingSlash ? keepTrailingSlash(inner, converted) : converted;
      if (IS_FULL_BUILD && !hasWarned)
        hasWarned = !checkRoundTrip(inner, outer, () => convert("input", outer));
      return outer;
    },
  };
}

/** Puts back a trailing slash that `output` dropped, unless it made the path a file name. */
function keepTrailingSlash(inner: string, outer: string): string {
  const [path, search, hash] = splitUrl(outer);
  const wasDropped = splitUrl(inner)[0].endsWith("/") && !/\/$|\.\w+$/.test(path);
  return wasDropped ? `${path}/${search}${hash}` : outer;
}
