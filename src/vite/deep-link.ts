// The inline script. Every visitor waits for its bytes, so it has only the parts that the app needs.
import * as vite from "vite";
import { NO_ORIGIN } from "../base/url/location.js";
import { STYLESHEET } from "../features/ahead/preload-files.js";
import type { Level, Place, Setup } from "./read/app.js";
import { notFoundShapes, type Part, routeShapes, type Shape } from "./rows.js";

/** What one HTML file's script is made from. */
export interface DeepLinks {
  levels: Level[];
  /** Where routes may be that could not be read. The script does nothing at their addresses. */
  guesses?: Place[];
  /** The URLs of a level's files, without those that the HTML names already. */
  urlsOf(level: Level): string[];
  /** The router's base. `./` stands for the folder of the document. */
  base: string;
  usesHash: Setup["usesHash"];
  /** Set if the HTML holds the prerendered page of the base itself, which needs nothing more. */
  skipsHome: boolean;
}

type Row = [
  parts: Part[],
  files: string[],
  earlyFetches?: number[],
  rest?: string,
  suffix?: string,
];

const text = JSON.stringify;

/** The text for a `<script>` element, or `undefined` if no address has anything to preload. */
export async function writeScript(links: DeepLinks): Promise<string | undefined> {
  const levels = links.levels.filter((level) => level.place);
  const urls = new Map(levels.map((level) => [level, links.urlsOf(level)]));
  const folder = commonFolder([...urls.values()].flat());
  const earlyFetches = [...new Set(levels.flatMap((level) => level.earlyFetch ?? []))];

  const rowOf = ({ parts, rest, restSuffix, place: { chain } }: Shape): Row => {
    const files = [...new Set(chain.flatMap((level) => urls.get(level) ?? []))];
    const names = files.map((url) => url.slice(folder.length));
    const own = chain.flatMap(({ earlyFetch }) =>
      earlyFetch ? earlyFetches.indexOf(earlyFetch) : [],
    );
    if (rest && restSuffix) return [parts, names, own, rest, restSuffix];
    if (rest) return [parts, names, own, rest];
    return earlyFetches.length ? [parts, names, own] : [parts, names];
  };
  const hasWork = ([, files, own]: Row): unknown => files.length || own?.length;
  const routes = routeShapes(levels, links.guesses).map(rowOf);
  const notFound = notFoundShapes(levels)
    .map(rowOf)
    .filter((_, n, all) => all.slice(n).some(hasWork));
  const rows = [...routes, ...notFound];
  if (!rows.some(hasWork)) return undefined;

  // An address that nothing fits, or that has a malformed escape, ends it with an error.
  const source = `try {
    ${readAddress(links)}
    ${defineFind(rows, earlyFetches.length > 0)}
    let routes = ${text(routes)};
    let [, files, earlyFetches] =
      find(routes, path) ||
      /\\/index\\.html$/i.test(url.pathname) && find(routes, path.slice(0, -1))
      ${notFound.length ? `|| find(${text(notFound)}, path)` : ""};
    ${linkFiles(folder)}
    ${earlyFetches.length ? startFetches(earlyFetches) : ""}
  } catch {}`;
  const { code } = await vite.transformWithOxc(source, "deep-link.ts", { sourcemap: false });
  return asScriptText(vite.minifySync("deep-link.js", code).code.trim());
}

/** Declares `url`, and `path` with its segments below the base. */
function readAddress({ base, usesHash, skipsHome }: DeepLinks): string {
  // Any other hash is an anchor on the first page.
  const withoutHash = usesHash === "maybe" ? "location" : `new URL("${NO_ORIGIN}")`;
  const url = usesHash
    ? `location.hash[1] == "/" ? new URL("${NO_ORIGIN}" + location.hash.slice(1)) : ${withoutHash}`
    : "location";
  const folder = base === "./" ? 'new URL(".", document.baseURI).pathname' : text(`${base}/`);
  const belowBase = `
    let base = ${folder}.toLowerCase();
    if (!(url.pathname + "/").toLowerCase().startsWith(base)) throw base;`;
  return `
    let url = ${url};
    ${base && belowBase}
    let path = url.pathname${base && ".slice(base.length)"}.split("/").filter(Boolean).map(decodeURIComponent);
    ${skipsHome ? "if (!path.length) throw path;" : ""}`;
}

/** Declares `find`, which gives the first row that fits a path, and leaves its params in `params`. */
function defineFind(rows: Row[], needsParams: boolean): string {
  const hasRest = rows.some(([, , , rest]) => rest);
  const hasAffixes = rows.some(([parts]) => parts.flatMap(affixesOf).length);
  const value = hasAffixes ? "(part[1] == null ? path[n] : strip(path[n], part))" : "path[n]";
  const takeParam = needsParams ? `params[part[0]] = encodeURIComponent(${value})` : value;
  const hasSuffix = rows.some(([, , , , suffix]) => suffix);
  const segments = hasSuffix
    ? "restOf(path.slice(parts.length), suffix)"
    : "path.slice(parts.length)";
  const takeRest = needsParams
    ? `params[rest] = ${segments}.map(encodeURIComponent).join("/")`
    : `${segments}[0]`;
  const restOf = `
    let restOf = (segments, suffix) => {
      let last = strip(segments.pop() ?? "", [, "", suffix ?? ""]);
      return last ? [...segments, last] : [];
    };`;

  // A decomposed letter makes an affix up to four times as long in the path.
  const strip = `
    let strip = (text, [, prefix, suffix]) => {
      let spelled = (affix, take) => [...Array(affix.length * 4 + 1).keys()].find((n) => fold(take(n)) == affix) ?? 1 / 0;
      let start = spelled(prefix, (n) => text.slice(0, n));
      let end = text.length - spelled(suffix, (n) => text.slice(text.length - n));
      return start < end ? text.slice(start, end) : "";
    };`;
  return `
    let params;
    let fold = (text) => text.toLowerCase().normalize();
    ${hasAffixes || hasSuffix ? strip : ""}
    ${hasSuffix ? restOf : ""}
    let find = (rows, path) => rows.find(([parts${hasRest ? ", , , rest" : ""}${hasSuffix ? ", suffix" : ""}]) => (
      ${needsParams ? "params = {}," : ""}
      (${hasRest ? `rest ? ${takeRest} :` : ""} path.length == parts.length) &&
      parts.every((part, n) => part.map ? ${takeParam} : part == fold(path[n]))
    ));`;
}

function affixesOf(part: Part): unknown[] {
  return Array.isArray(part) ? part.slice(1) : [];
}

/** A stylesheet is only fetched: it applies when its page is imported, as without the plugin. */
function linkFiles(folder: string): string {
  return `
    for (let file of files) {
      let link = document.createElement("link");
      link.rel = "modulepreload";
      if (${STYLESHEET}.test(file)) link.rel = "preload", link.as = "style";
      link.crossOrigin = "";
      link.nonce = document.currentScript.nonce;
      link.href = ${text(folder)} + file;
      document.head.append(link);
    }`;
}

/**
 * Leaves an `EarlyResponses` for `features/ahead/early-responses.ts`. The wrappers are put on here,
 * because an API client may keep the `fetch` that it finds, and a script may write before the bundle
 * runs. The app's functions use only standard globals, which none of the script's names hides.
 */
function startFetches(earlyFetches: string[]): string {
  return `
    let unused = {};
    for (let n of earlyFetches) {
      try {
        [${earlyFetches}][n](params, new URLSearchParams(url.search)).map((address) => {
          // The controller serves as the request's options, since it has a signal.
          let controller = self.AbortController && new AbortController();
          unused[address] ??= [fetch(address, controller).catch(() => {}), controller];
        });
      } catch {}
    }
    if (Object.keys(unused)[0]) {
      let send = fetch;
      let open = XMLHttpRequest.prototype.open;
      let methods = new Set();
      let early = self.__signpostEarly = [
        unused, document.cookie, methods, send, open,
        fetch = (...args) => (early.take ?? (methods.add(args[1]?.method ?? args[0]?.method), send))(...args),
        XMLHttpRequest.prototype.open = function (...args) {
          return methods.add(args[0]), open.apply(this, args);
        },
      ];
    }`;
}

function commonFolder([first = "", ...others]: string[]): string {
  let folder = first.slice(0, first.lastIndexOf("/") + 1);
  while (!others.every((url) => url.startsWith(folder))) folder = folder.replace(/[^/]*\/$/, "");
  return folder;
}

/** Nothing in it can end the element, and it reads the same in any charset. */
function asScriptText(code: string): string {
  return code.replace(
    /<(?=\/script|!--)|[^\t\n -~]/gi,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
