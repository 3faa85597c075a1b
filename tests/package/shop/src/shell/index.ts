export { createAsyncRoute as lazyPage } from "preact-signpost";
export * from "./layout.tsx";
