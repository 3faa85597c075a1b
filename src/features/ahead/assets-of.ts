import { fault, IS_FULL_BUILD } from "../../base/build.js";
import { warnAnywhere } from "../../base/help/warn.js";
import { isPlainObject, ownValue } from "../../base/url/values.js";
import { coreOf, type RouterInstance } from "../../core/router/instance.js";
import { isStylesheet } from "./preload-files.js";

/** The parsed `.vite/manifest.json` of the browser's build, as far as `assetsOf` reads it. */
export type ViteManifest = Record<
  string,
  { file: string; imports?: string[]; css?: string[]; isEntry?: boolean }
>;

/** The URLs of a page's own files. The stylesheets are in the order to link them in. */
export interface PageAssets {
  scripts: string[];
  styles: string[];
}

/**
 * On a server, the files of the page that was loaded, besides the entry's. It needs the Vite plugin
 * in the server's build too.
 *
 * @example const { scripts, styles } = assetsOf(router, manifest);
 */
export function assetsOf(router: RouterInstance, manifest: ViteManifest): PageAssets {
  if (!isPlainObject(manifest)) {
    throw fault(
      "assetsOf takes Vite's manifest.",
      IS_FULL_BUILD && "Set build.manifest, and parse .vite/manifest.json of the browser's build.",
    );
  }
  const urls = new Set<string>();
  for (const { definition } of coreOf(router).screen.page.peek().levels) {
    const { lazyModules, isAsync, pattern } = definition;
    const { sources = [], base } = lazyModules ?? {};
    if (IS_FULL_BUILD && isAsync && !sources.length) {
      warnAnywhere(
        `assets ${pattern}`,
        `assetsOf knows no files for "${pattern}". It needs signpost() in the server's build, and a literal import() in the options.`,
      );
    }
    const keys = reachedFrom(manifest, sources);
    const entries = keys.filter((key) => manifest[key]?.isEntry);
    const loaded = filesOf(manifest, reachedFrom(manifest, entries));
    for (const file of filesOf(manifest, keys)) {
      if (!loaded.includes(file)) urls.add(base + encodeURI(file));
    }
  }
  return {
    scripts: [...urls].filter((url) => !isStylesheet(url)),
    styles: [...urls].filter(isStylesheet),
  };
}

/** These chunks and all that they import, each after its imports. */
function reachedFrom(manifest: ViteManifest, keys: string[], seen = new Set<string>()): string[] {
  return keys.flatMap((key) => {
    const chunk = ownValue(manifest, key);
    if (!chunk || seen.has(key)) return [];
    seen.add(key);
    return [...reachedFrom(manifest, chunk.imports ?? [], seen), key];
  });
}

function filesOf(manifest: ViteManifest, keys: string[]): string[] {
  return keys.flatMap((key) => {
    const { file, css = [] } = manifest[key] as ViteManifest[string];
    return [file, ...css];
  });
}
