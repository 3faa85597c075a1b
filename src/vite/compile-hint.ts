import type { Rolldown } from "vite";

// V8 reads it only before the first token, so it is added after Vite has put its own code there.
const HINT = "//# allFunctionsCalledOnLoad\n";

/** In a larger chunk, most functions are the app's own and are not needed for its first page. */
const MAX_LENGTH = 200_000;

/**
 * The first page calls hundreds of the router's and Preact's functions, and Chromium compiles each
 * on the main thread as it is called. With this hint it compiles them on another, while the chunk
 * is still arriving.
 */
export function addCompileHint(bundle: Rolldown.OutputBundle, file: string): void {
  const chunk = bundle[file];
  if (chunk?.type !== "chunk" || chunk.code.length > MAX_LENGTH) return;
  const map = chunk.sourcemapFileName ? bundle[chunk.sourcemapFileName] : undefined;
  // A source map that is inside the code would be a line off.
  if (chunk.code.includes("\n//# sourceMappingURL=data:")) return;

  chunk.code = HINT + chunk.code;
  if (map?.type !== "asset") return;
  const parsed = JSON.parse(Buffer.from(map.source).toString());
  map.source = JSON.stringify({ ...parsed, mappings: `;${parsed.mappings}` });
}
