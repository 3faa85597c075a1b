import { defineConfig } from "vitest/config";
import { alias } from "./vite.config.ts";

const project = (name: string, test: object = {}) => ({
  extends: true as const,
  test: { name, include: [`tests/${name}/**/*.test.{ts,tsx}`], ...test },
});
const slow = { testTimeout: 120_000, hookTimeout: 300_000 };
const chromium = { ...slow, globalSetup: "tests/support/find-chromium.ts" };

export default defineConfig({
  resolve: { alias },
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  test: {
    execArgv: ["--expose-gc"],
    restoreMocks: true,
    maxWorkers: 2,
    testTimeout: 30_000,
    projects: [
      project("unit", { environment: "happy-dom", setupFiles: "tests/support/unit-setup.ts" }),
      project("server"),
      project("types", slow),
      project("browser", chromium),
      project("package", chromium),
    ],
  },
});
