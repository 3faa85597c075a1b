// What the plugin writes into the app's modules and chunks.
import { createHash } from "node:crypto";
import { posix } from "node:path";
import type { ResolvedConfig, ResolvedEnvironmentOptions } from "vite";
import { attempt } from "../base/url/values.js";
import { isPrerendered } from "./prerender.js";
import type { App, Level } from "./read/app.js";
import { type Node, propertyOf } from "./read/syntax.js";

const text = JSON.stringify;

/** The start of a virtual module's id. The rest is the path of `early-responses.js`. */
export const HAND_OVER = "\0signpost:hand-over:";

/** The code of the module that declares these levels, or `undefined` if it stays as it is. */
export async function rewriteModule(
  app: App,
  levels: Level[],
  config: ResolvedConfig & Pick<ResolvedEnvironmentOptions, "consumer">,
  hasScript: boolean,
): Promise<string | undefined> {
  const lazy = levels.filter(isLazy);
  const isEarly = levels.some((level) => level.earlyFetch);
  if (!levels[0] || !(lazy.length || isEarly)) return undefined;
  const { id, code } = levels[0].module;

  if (config.consumer === "server") {
    await app.resolveImports(levels);
    return rewriteLevels(code, levels, ({ imports }) => {
      const sources = imports.map((source) => app.pathOf(source));
      return `lazyModules: ${text({ sources, base: config.base })}`;
    });
  }

  const isAhead = isPrerendered(config);
  const preloader = isAhead ? "prerendered-files" : "preload-files";
  const preloading =
    lazy.length && (await app.resolver.findInPackage(`features/ahead/${preloader}.js`, id));
  const handing =
    isEarly &&
    hasScript &&
    (await app.resolver.findInPackage("features/ahead/early-responses.js", id));
  const option = (level: Level): string => `lazyFiles: __signpostFiles(${lazy.indexOf(level)})`;
  // As the first import, it runs before the module's own code and what that imports.
  const firstImport = handing ? `import ${text(`${HAND_OVER}${handing}`)};` : "";
  return (
    rewriteLevels(code, levels, preloading ? option : undefined, firstImport) +
    (preloading ? preloadHelper(listName(app.pathOf(id)), preloading, isAhead) : "")
  );
}

/** The code of the virtual module with this id. */
export function handOverModule(id: string): string {
  return `import { handOverEarlyResponses } from ${text(id.slice(HAND_OVER.length))};
handOverEarlyResponses();`;
}

export function isLazy(level: Level): boolean {
  return level.specifiers.length > 0;
}

/**
 * Takes each level's `earlyFetch` out, and gives the lazy ones more options. What stays keeps its
 * line, and its column unless it follows an addition on the same one, so source maps hold.
 */
function rewriteLevels(
  code: string,
  levels: Level[],
  more?: (level: Level) => string,
  firstImport = "",
): string {
  const top = levels[0]?.module.program.body.find((node) => !("directive" in node))?.start ?? 0;
  const edits: [start: number, end: number, replacement: string][] = [[top, top, firstImport]];
  for (const level of levels) {
    const copied = level.earlyFetch && propertyOf(level.options, "earlyFetch");
    if (copied) edits.push([copied.start, copied.end, blank(code.slice(copied.start, copied.end))]);
    if (!more || !isLazy(level)) continue;
    const { end } = level.options.properties.at(-1) as Node;
    edits.push([end, end, `, ${more(level)}`]);
  }

  let result = "";
  let done = 0;
  for (const [start, end, replacement] of edits.sort(([a], [b]) => a - b)) {
    result += code.slice(done, start) + replacement;
    done = end;
  }
  return result + code.slice(done);
}

/** A spread of nothing can stand between the commas that a property leaves. */
function blank(property: string): string {
  const spread = "...{}";
  return spread + property.slice(spread.length).replace(/[^\r\n]/g, " ");
}

/**
 * The name of the function that lists the files of a module's lazy levels. The module uses it
 * undeclared, so no minifier renames it, and its chunk gets it once the files have their names.
 */
export function listName(path: string): string {
  return `__signpost_${createHash("sha256").update(path).digest("hex").slice(0, 8)}`;
}

/** Identifies a lazy level by its module's list and its index there. */
export function levelId(list: string, index: number | ""): string {
  return `${list}:${index}`;
}

/** A chunk may be copied before it has its list, as by a plugin that inlines it in the HTML. */
function preloadHelper(list: string, runTime: string, needsId: boolean): string {
  const id = needsId ? `, ${text(levelId(list, ""))} + index` : "";
  return `
import { lazyFiles as __signpostLazyFiles } from ${text(runTime)};
function __signpostFiles(index) {
  return __signpostLazyFiles(() => typeof ${list} === "function" ? ${list}(index) : [], import.meta.url${id});
}`;
}

/**
 * Declares the lists of a chunk's modules, by name. They come after all its code, where they move
 * nothing that a source map points at.
 */
export function addLists(code: string, lists: [name: string, files: string[][]][]): string {
  const declarations = lists.map(
    ([name, files]) => `\nfunction ${name}(n){return${text(files)}[n]}`,
  );
  const comment = code.lastIndexOf("\n//# sourceMappingURL=");
  const end = comment < 0 ? code.length : comment;
  return code.slice(0, end) + declarations.join("") + code.slice(end);
}

/**
 * Vite's last step starts a chunk with a table of the files that its imports need. An index into
 * that is far shorter than a name with its hash, so the lists use one where they can.
 */
export function shortenLists(code: string): string {
  const table = /^const __vite__mapDeps=.*?\.f=(\[.*?\])\)\)\)=>/.exec(code)?.[1];
  const paths: string[] | undefined = table ? attempt(() => JSON.parse(table)) : undefined;
  if (!paths) return code;
  const indexes = new Map(paths.map((path, index) => [posix.basename(path), index]));
  const lookUp = '.map(f=>f.at?f:__vite__mapDeps([f])[0].split("/").pop())';
  return code.replace(/^(function __signpost_\w+\(n\)\{return)(.*)\[n\]\}$/gm, (_, head, list) => {
    const short = (list as string).replace(
      /"(.*?)"/g,
      (name, file) => `${indexes.get(file) ?? name}`,
    );
    return `${head}${short}[n]${lookUp}}`;
  });
}
