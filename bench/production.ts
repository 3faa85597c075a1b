// The package's production build, with the types of the full one.
const path = "../dist/production/index.js";
export const signpost: typeof import("preact-signpost") = await import(path);
