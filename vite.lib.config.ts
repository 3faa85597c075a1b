import { transform } from "esbuild";
import { defineConfig, type Plugin } from "vite";

// Properties that only the package itself reads, and never by a string. None may be part of the
// public API, of a stored format, or of an object that belongs to the platform or a validator.
const INTERNAL_NAMES = `
  accompanied activePaths addPreload address afterMove allows announcer arrive attach awaited
  boundaries branches brokenViews build caches catchAll chain changes codec controller
  countRefreshes definition definitions depth dropPreloads edited end ends entered entryKey evict
  failure findPreloaded finishPath flush hasFocusInside hasPendingView holders ids inputs invalidate
  isAsync isDeclared isEmbedded isEvicted isExact isExternal isForm isIndexed isLink isList
  isNewPath isOpaque isOpen isOver isParked isPermanent isPreload isRaw isSpent keepsAddress limits
  live match matchWithState mounted moveTo names navigator nodesAt offset onArrive onCancel onCommit
  onDispose onLeave onMove onRendering onResume onStart optional outlet page pageValue partAt patterns
  pendingView persist plugins preloadsLinks preprocess query queryKeys rank reading
  readings reads redirects rejections rendered replaceLevel resolveRedirect restores results
  schemaOf scope screen scrollPlan seeksHash segments setTitle settle show showError showPending
  site skipped spell spelling startedAt startsOver statics store storedAt suffix supply suspend
  table tell texts thrown timer tree unhide validQuery validating waiting wasShown watch whenRendered`
  .trim()
  .split(/\s+/);

/** Takes the help out, and shortens internal names, which an app's minifier cannot do. */
function production(): Plugin {
  // With `$`, no name is one that Preact or signals have shortened their own to.
  const letters = [..."etnrsiaoclu"].flatMap((first) =>
    [..."etnrsiaoclupdh"].map((second) => first + second),
  );
  const mangleCache = Object.fromEntries(INTERNAL_NAMES.map((name, n) => [name, `$${letters[n]}`]));
  return {
    name: "production",
    transform: {
      order: "pre",
      filter: { id: /src[\\/]build\.ts$/ },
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

// The package, in the mode `full` or `production`. It has one file for each module, so that an
// app's bundler can drop whole ones.
export default defineConfig(({ mode }) => ({
  logLevel: "warn",
  publicDir: false,
  plugins: mode === "production" ? [production()] : [],
  build: {
    outDir: mode === "production" ? "dist/production" : "dist",
    lib: { entry: ["src/index.ts", "src/devtools/index.ts"], formats: ["es"] },
    target: "es2022",
    minify: false,
    sourcemap: true,
    rolldownOptions: {
      external: [/^preact(\/|$)/, "@preact/signals"],
      treeshake: { moduleSideEffects: false },
      output: { preserveModules: true, preserveModulesRoot: "src", entryFileNames: "[name].js" },
    },
  },
  oxc: { jsx: { runtime: "automatic", importSource: "preact", development: false } },
}));
