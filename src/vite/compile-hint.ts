import { createHash } from "node:crypto";
import type { Rolldown } from "vite";

// V8 reads it only before the first token. Vite puts code at the start of a chunk as its last
// step, so this is the one change that has to come after that.
const HINT = "//# allFunctionsCalledOnLoad\n";

/** In a larger chunk, most functions are the app's own and are not needed for its first page. */
const MAX_LENGTH = 200_000;

/**
 * The first page calls hundreds of the router's and Preact's functions, and Chromium compiles each
 * on the main thread as it is called. With this hint it compiles them on another, while the chunk
 * is still arriving.
 */
export function addCompileHint(
  bundle: Rolldown.OutputBundle,
  file: string,
  warn: (text: string) => void,
): void {
  const chunk = bundle[file];
  if (chunk?.type !== "chunk" || chunk.code.length > MAX_LENGTH) return;
  const map = chunk.sourcemapFileName ? bundle[chunk.sourcemapFileName] : undefined;
  // A source map that is inside the code would be a line off.
  if (chunk.code.includes("\n//# sourceMappingURL=data:")) return;
  if (hasIntegrityHash(bundle, chunk.code)) {
    warn(`${file} gets no compile hint, because its integrity hash is already written.`);
    return;
  }

  chunk.code = HINT + chunk.code;
  if (map?.type !== "asset") return;
  const parsed = JSON.parse(Buffer.from(map.source).toString());
  map.source = JSON.stringify({ ...parsed, mappings: `;${parsed.mappings}` });
}

/** Whether any file of the bundle has a Subresource Integrity hash of this code. */
function hasIntegrityHash(bundle: Rolldown.OutputBundle, code: string): boolean {
  const hashes = ["sha256", "sha384", "sha512"].map((algorithm) =>
    createHash(algorithm).update(code).digest("base64"),
  );
  return Object.values(bundle).some((file) => {
    if (file.type === "asset" && !/\.(html?|json)$/.test(file.fileName)) return false;
    const text = file.type === "chunk" ? file.code : Buffer.from(file.source).toString();
    return hashes.some((hash) => text.includes(hash));
  });
}
