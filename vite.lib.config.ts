import { readFileSync } from "node:fs";
import { transform } from "esbuild";
import { defineConfig, type Plugin } from "vite";

const INTERNAL_NAMES = readFileSync(new URL("internal-names.txt", import.meta.url), "utf8")
  .split("\n")
  .map((line) => line.trim())
  .filter((line) => line && !line.startsWith("#"));

// The consonants that minified code has most of, which compress best.
const LETTERS = "tnrslcpdhmgvwbyk";

/**
 * A different name for every number. With two consonants or more, none is a word such as `id`, nor
 * one of the short names of Preact and signals, which have one letter or start with `_`.
 */
function shortName(n: number): string {
  const digits = [...n.toString(LETTERS.length).padStart(2, "0")];
  return digits.map((digit) => LETTERS[Number.parseInt(digit, LETTERS.length)]).join("");
}

/** Takes the help out, and shortens internal names, which an app's minifier cannot do. */
function production(): Plugin {
  const mangleCache = Object.fromEntries(INTERNAL_NAMES.map((name, n) => [name, shortName(n)]));
  return {
    name: "production",
    transform: {
      order: "pre",
      filter: { id: /src[\\/]base[\\/]build\.ts$/ },
      handler: (code) => ({ code: code.replace("boolean = true", "boolean = false"), map: null }),
    },
    renderChunk: (code) =>
      transform(code, {
        mangleProps: new RegExp(`^(${INTERNAL_NAMES.join("|")})$`),
        mangleCache,
        sourcemap: true,
      }),
  };
}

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
    plugins: mode === "full" ? [] : [production()],
    build: {
      outDir,
      emptyOutDir: mode !== "bundle",
      lib: { entry, formats: ["es"] },
      target: "es2022",
      minify: false,
      sourcemap: true,
      rolldownOptions: {
        external: [/^preact(\/|$)/, "@preact/signals", "preact-render-to-string", "vite", /^node:/],
        treeshake: { moduleSideEffects: false },
        output,
      },
    },
    oxc: { jsx: { runtime: "automatic", importSource: "preact", development: false } },
  };
});
