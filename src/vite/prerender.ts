import { posix } from "node:path";
import type { ResolvedConfig, Rolldown } from "vite";

/** Whether `@preact/preset-vite`, or the plugin that it uses for this, will render pages. */
export function isPrerendered({ plugins }: ResolvedConfig): boolean {
  return plugins.some(({ name }) => name === "vite-prerender-plugin");
}

/**
 * The prerenderer runs the browser's chunks in this process, before they are finished. Until the
 * returned function is called, globals stand in for what they lack. That function gives the ids of
 * the lazy levels of each page that was rendered, by the name of its HTML file.
 */
export function watchPrerendering(bundle: Rolldown.OutputBundle): () => Map<string, string[]> {
  const pages = new Map<string, string[]>();
  const globals: Record<string, unknown> = {
    // The prerenderer stubs `location` for each page.
    __signpostRendered: (levelIds: string[]) => pages.set(fileOf(location.pathname), levelIds),
  };

  // Vite marks each lazy import, and the prerenderer does not know the numbered marks of Vite 8.4.
  for (const output of Object.values(bundle)) {
    if (output.type !== "chunk") continue;
    for (const [mark] of output.code.matchAll(/__VITE_PRELOAD__\w+/g)) globals[mark] = [];
  }

  Object.assign(globalThis, globals);
  return () => {
    for (const name of Object.keys(globals)) Reflect.deleteProperty(globalThis, name);
    return pages;
  };
}

function fileOf(pathname: string): string {
  return posix.join(pathname, pathname.endsWith(".html") ? "" : "index.html").slice(1);
}

/** An HTML file's name as `watchPrerendering` has it, however its page's address was spelled. */
export function asRendered(fileName: string): string {
  return fileOf(new URL(fileName, "http://app.invalid").pathname);
}
