// The inline script. The functions under `writeScript` are copied into it as text, so each uses
// nothing from outside itself.
import { minifySync, transformWithOxc } from "vite";
import type { EarlyResponses } from "../ahead/early-responses.js";
import type { Level, Setup } from "./read/app.js";
import { notFoundShapes, type Part, routeShapes, type Shape } from "./rows.js";

/** What one HTML file's script is made from. */
export interface DeepLinks {
  levels: Level[];
  /** The URLs of a level's files, without those that the HTML names already. */
  urlsOf(level: Level): string[];
  /** The router's base. A relative one stands for the folder of the document. */
  base: string;
  usesHash: Setup["usesHash"];
  /** Set if the HTML holds the prerendered page of the base itself, which needs nothing more. */
  skipsHome: boolean;
}

type Params = Record<string, string>;
type EarlyFetch = (params: Params, search: URLSearchParams) => string[];
type Row = [parts: Part[], files: string[], earlyFetches?: number[], rest?: string];
type Fit = [row: Row, params: Params];

/** The text for a `<script>` element, or `undefined` if no address has anything to preload. */
export async function writeScript(links: DeepLinks): Promise<string | undefined> {
  const { base, usesHash, skipsHome } = links;
  const levels = links.levels.filter((level) => level.place);
  const urls = new Map(levels.map((level) => [level, links.urlsOf(level)]));
  const folder = commonFolder([...urls.values()].flat());
  const earlyFetches = [...new Set(levels.flatMap((level) => level.earlyFetch ?? []))];

  const rowOf = ({ parts, rest, place: { chain } }: Shape): Row => {
    const files = [...new Set(chain.flatMap((level) => urls.get(level) ?? []))];
    const names = files.map((url) => url.slice(folder.length));
    const own = chain.flatMap(({ earlyFetch }) =>
      earlyFetch ? earlyFetches.indexOf(earlyFetch) : [],
    );
    if (rest) return [parts, names, own, rest];
    return own.length ? [parts, names, own] : [parts, names];
  };
  const hasWork = ([, files, own]: Row): unknown => files.length || own?.length;
  const routes = routeShapes(levels).map(rowOf);
  const notFound = notFoundShapes(levels).map(rowOf);
  const rows = [...routes, ...notFound];
  if (!rows.some(hasWork)) return undefined;

  const text = JSON.stringify;
  const hasAffixes = rows.some(([parts]) =>
    parts.some((part) => Array.isArray(part) && part[2] !== undefined),
  );
  const folded = base.startsWith("/") || !base ? text(base.toLowerCase()) : `(${documentFolder})()`;
  const source = `try {
    const url = ${usesHash ? `(${hashAddress})(${usesHash === "maybe"})` : "location"};
    const path = (${segmentsBelow})(url.pathname, ${folded});
    const routes = ${text(routes)};
    const find = (rows, path) => (${findFit})(rows, path, ${hasAffixes ? stripAffixes : ""});
    const fit = path${skipsHome ? "?.length" : ""} && (
      find(routes, path) ||
      /\\/index\\.html$/i.test(url.pathname) && find(routes, path.slice(0, -1))
      ${notFound.some(hasWork) ? `|| find(${text(notFound)}, path)` : ""}
    );
    if (fit) {
      (${linkFiles})(${text(folder)}, fit[0][1]);
      ${earlyFetches.length ? `(${startFetches})([${earlyFetches}], fit, url.search);` : ""}
    }
  } catch {}`;
  const { code } = await transformWithOxc(source, "deep-link.ts", { sourcemap: false });
  return asScriptText(minifySync("deep-link.js", code).code.trim());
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

function hashAddress(mayUsePath: boolean): URL | Location {
  const origin = "http://app.invalid";
  if (location.hash[1] === "/") return new URL(origin + location.hash.slice(1));
  // Any other hash is an anchor on the first page.
  return mayUsePath ? location : new URL(origin);
}

function documentFolder(): string {
  return new URL(".", document.baseURI).pathname.slice(0, -1).toLowerCase();
}

/** Throws on a malformed escape. */
function segmentsBelow(pathname: string, base: string): string[] | false {
  return (
    `${pathname}/`.toLowerCase().startsWith(`${base}/`) &&
    pathname.slice(base.length).split("/").filter(Boolean).map(decodeURIComponent)
  );
}

function findFit(rows: Row[], path: string[], strip: typeof stripAffixes): Fit | undefined {
  for (const row of rows) {
    const [parts, , , rest] = row;
    const params: Params = {};
    const fits = (part: Part, index: number): unknown => {
      const text = path[index] as string;
      if (typeof part === "string") return part === text.toLowerCase().normalize();
      params[part[0]] = encodeURIComponent(part.length > 1 ? strip(text, part) : text);
      return params[part[0]];
    };
    if ((rest ? path.length > parts.length : path.length === parts.length) && parts.every(fits)) {
      if (rest) params[rest] = path.slice(parts.length).map(encodeURIComponent).join("/");
      return [row, params];
    }
  }
  return undefined;
}

/** As the router's does, but with an empty text where it does not fit. */
function stripAffixes(text: string, [, prefix, suffix]: Part): string {
  const cuts = [...Array(text.length + 1).keys()];
  const spells = (affix: string | undefined, from: number, to?: number): boolean =>
    text.slice(from, to).toLowerCase().normalize() === affix;
  const start = cuts.find((cut) => spells(prefix, 0, cut));
  const end = cuts.reverse().find((cut) => spells(suffix, cut));
  return start === undefined ? "" : text.slice(start, end ?? 0);
}

/** A stylesheet is only fetched: it applies when its page is imported, as without the plugin. */
function linkFiles(folder: string, files: string[]): void {
  for (const file of files) {
    document.head.append(
      Object.assign(
        document.createElement("link"),
        file.endsWith(".css") ? { rel: "preload", as: "style" } : { rel: "modulepreload" },
        { crossOrigin: "", nonce: document.currentScript?.nonce, href: folder + file },
      ),
    );
  }
}

/**
 * `ahead/early-responses.ts` hands the responses over. `fetch` is wrapped already here, because an
 * API client may keep the one that it finds when it is imported.
 */
function startFetches(all: EarlyFetch[], [row, params]: Fit, search: string): void {
  const send = fetch;
  const early: EarlyResponses = { responses: {}, send };
  for (const index of row[2] ?? []) {
    try {
      for (const address of (all[index] as EarlyFetch)(params, new URLSearchParams(search))) {
        early.responses[new Request(address).url] ??= send(address).catch(() => undefined);
        window.fetch = early.wrapper ??= (...args) => (early.take ?? send)(...args);
      }
    } catch {}
  }
  window.__signpostEarly = early;
}
