// `npm test` runs the projects unit, memory, server, types and browser-core.
// `npm run test:full` runs the others.
import { defineConfig } from "vitest/config";
import { alias, productionAlias } from "./vite.config.ts";

/** The browser tests that `npm test` runs. Every other one is in `npm run test:full`. */
const BROWSER_CORE = ["demo", "forms", "history.engines"].map(
  (name) => `tests/browser/${name}.test.ts`,
);
/** These measure the heap, so each needs a process of its own. */
const MEMORY = ["tests/unit/**/*memory.test.{ts,tsx}"];
/** `unit` has the first runs of these, and `properties` the rest. See `longRun`. */
const PROPERTIES = ["tests/unit/**/*.property.test.{ts,tsx}"];

const inFolder = (folder: string) => [`tests/${folder}/**/*.test.{ts,tsx}`];

const dom = { environment: "happy-dom", setupFiles: "tests/support/unit-setup.ts" };
const slow = { testTimeout: 120_000, hookTimeout: 300_000 };
const chromium = {
  ...slow,
  // Playwright and Vite take a second to import, so a worker does that once.
  isolate: false,
  globalSetup: ["tests/support/find-chromium.ts", "tests/support/shared.ts"],
};
// These spend much of their time waiting, so they run last, with more workers than cores.
const waiting = { ...chromium, maxWorkers: 3, sequence: { groupOrder: 1 } };
const inShell = { CHROME_KIND: "shell" };

const memory = { ...dom, include: MEMORY };
const server = { include: inFolder("server") };
const unit = {
  ...dom,
  include: inFolder("unit"),
  exclude: MEMORY,
  // Each file has fresh modules and a fresh window, but happy-dom loads only once in a worker.
  pool: "vmForks",
  // A VM context cannot `require` an ES module, which qs would otherwise do.
  execArgv: ["--no-experimental-require-module"],
};

const onSource = (name: string, test: object, env = {}) => ({
  extends: true as const,
  resolve: { alias },
  test: { name, ...test, env: { BUILD: "full", ...env } },
});
const onProductionBuild = (name: string, test: object) => ({
  extends: true as const,
  resolve: { alias: productionAlias },
  test: {
    name: `${name}-production`,
    ...test,
    env: { BUILD: "production" },
    // Node runs the build as it is, which is quicker than through Vite.
    server: { deps: { external: [/dist\/production/] } },
  },
});

export default defineConfig({
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  // For `vmForks`, Vite would scan every HTML file in the tree for dependencies.
  environments: { __vitest_vm__: { optimizeDeps: { noDiscovery: true } } },
  test: {
    execArgv: ["--expose-gc"],
    restoreMocks: true,
    maxWorkers: 2,
    vmMemoryLimit: "600MB",
    testTimeout: 30_000,
    onConsoleLog: (log) => !log.startsWith("preact-signpost: "),
    projects: [
      onSource("unit", unit, { PROPERTY_RUNS: "first" }),
      onSource("memory", memory),
      onSource("server", server),
      onSource("types", { ...slow, include: inFolder("types") }),
      onSource("browser-core", { ...chromium, include: BROWSER_CORE }),

      onProductionBuild("unit", unit),
      onProductionBuild("memory", memory),
      onProductionBuild("server", server),
      onSource("properties", { ...unit, include: PROPERTIES }, { PROPERTY_RUNS: "rest" }),
      // Projects start in the order of their names, and this one has the longest files.
      onSource("apps", { ...waiting, include: inFolder("package") }, inShell),
      onSource(
        "browser",
        { ...waiting, include: inFolder("browser"), exclude: BROWSER_CORE },
        inShell,
      ),
    ],
  },
});
