/** False on a server, and in a prerenderer, which stubs `location` but not `window`. */
export function hasWindow(): boolean {
  return typeof window !== "undefined";
}
