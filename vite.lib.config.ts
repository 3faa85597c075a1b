import { defineConfig } from "vite";
import { production } from "./vite.production.ts";

// The plugin imports these into an app by their paths.
const RUN_TIME = ["preload-files", "prerendered-files", "early-responses"].map(
  (name) => `src/features/ahead/${name}.ts`,
);
const ENTRIES = ["src/index.ts", "src/devtools/index.ts", "src/server/index.ts", ...RUN_TIME];

// One file for each module, so that an app's bundler can drop whole ones.
const MODULES = { preserveModules: true, preserveModulesRoot: "src", entryFileNames: "[name].js" };

/** The builds of the package, by mode. The first empties `dist`. */
const BUILDS = {
  full: { outDir: "dist", entry: [...ENTRIES, "src/vite/index.ts"], output: MODULES },
  production: { outDir: "dist/production", entry: ENTRIES, output: MODULES },
  bundle: {
    outDir: "dist",
    entry: "src/index.ts",
    output: { entryFileNames: "bundle.js", minify: true, comments: false },
  },
};

export default defineConfig(({ mode }) => {
  const { outDir, entry, output } = BUILDS[mode as keyof typeof BUILDS];
  return {
    logLevel: "warn",
    publicDir: false,
    plugins: mode === "full" ? [] : production(),
    build: {
      outDir,
      emptyOutDir: mode !== "bundle",
      lib: { entry, formats: ["es"] },
      target: "es2022",
      minify: false,
      sourcemap: true,
      rolldownOptions: {
        external: [/^preact(\/|$)/, "@preact/signals", "preact-render-to-string", "vite", /^node:/],
        checks: { bundlerTimings: false },
        treeshake: { moduleSideEffects: false },
        output,
      },
    },
    oxc: { jsx: { runtime: "automatic", importSource: "preact", development: false } },
  };
});
