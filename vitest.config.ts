import { defineConfig } from "vitest/config";
import { alias, productionAlias } from "./vite.config.ts";

const project = (folder: string, test: object = {}, build = "full") => ({
  extends: true as const,
  resolve: { alias: build === "full" ? alias : productionAlias },
  test: {
    name: build === "full" ? folder : `${folder}-${build}`,
    include: [`tests/${folder}/**/*.test.{ts,tsx}`],
    env: { BUILD: build },
    ...test,
  },
});
const dom = { environment: "happy-dom", setupFiles: "tests/support/unit-setup.ts" };
const slow = { testTimeout: 120_000, hookTimeout: 300_000 };
const chromium = {
  ...slow,
  globalSetup: ["tests/support/find-chromium.ts", "tests/support/shared.ts"],
};

export default defineConfig({
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  test: {
    execArgv: ["--expose-gc"],
    restoreMocks: true,
    maxWorkers: 2,
    testTimeout: 30_000,
    onConsoleLog: (log) => !log.startsWith("preact-signpost: "),
    projects: [
      project("unit", dom),
      project("unit", dom, "production"),
      project("server"),
      project("server", {}, "production"),
      project("types", slow),
      project("browser", chromium),
      project("package", chromium),
    ],
  },
});
