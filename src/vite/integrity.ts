import { createHash } from "node:crypto";
import type { Rolldown } from "vite";

const HASH = /\b(sha256|sha384|sha512)-[\w+/]{43,}=*/g;

/**
 * Gives a test for whether the bundle has a Subresource Integrity hash of some code. A browser
 * refuses such code if it changes afterwards.
 */
export function findHashes(bundle: Rolldown.OutputBundle): (code: string) => boolean {
  const hashes = new Set<string>();
  const algorithms = new Set<string>();
  for (const file of Object.values(bundle)) {
    if (file.type === "asset" && !/\.(html?|json)$/.test(file.fileName)) continue;
    const text = file.type === "chunk" ? file.code : Buffer.from(file.source).toString();
    for (const [hash, algorithm = ""] of text.matchAll(HASH)) {
      hashes.add(hash);
      algorithms.add(algorithm);
    }
  }
  return (code) =>
    [...algorithms].some((name) =>
      hashes.has(`${name}-${createHash(name).update(code).digest("base64")}`),
    );
}
