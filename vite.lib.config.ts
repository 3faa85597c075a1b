import { defineConfig } from "vite";

// The package. One file for each module, so that an app's bundler can drop whole ones.
export default defineConfig({
  logLevel: "warn",
  publicDir: false,
  build: {
    lib: { entry: "src/index.ts", formats: ["es"] },
    target: "es2022",
    minify: false,
    sourcemap: true,
    rolldownOptions: {
      external: [/^preact(\/|$)/, "@preact/signals"],
      // An inlined constant leaves a bare import behind, which bundlers warn about.
      optimization: { inlineConst: false },
      output: { preserveModules: true, entryFileNames: "[name].js" },
    },
  },
});
