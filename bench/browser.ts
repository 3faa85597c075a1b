import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { findChromium } from "../tests/support/find-chromium.ts";
import type { Scenario } from "./apps/harness.ts";

export interface BenchBrowser {
  version: string;
  /** Loads an app from `apps/` in a new tab, and gives what its `measure` returns. */
  measure<Result>(app: string, scenario: Partial<Scenario>): Promise<Result>;
  close(): Promise<void>;
}

/** The last two headers give `performance.now()` steps of 5 µs instead of 100. */
export const ISOLATED = {
  "Content-Type": "text/html",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

export async function openBrowser(): Promise<BenchBrowser> {
  const server = createServer((_, response) =>
    response.writeHead(200, ISOLATED).end("<!doctype html><body>"),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await chromium.launch({ executablePath: findChromium() });

  return {
    version: browser.version(),
    async measure(app, scenario) {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/section0/start`);
      await page.evaluate(STUB_HISTORY);
      await page.addScriptTag({ content: await bundle(app, { location: "stubbedLocation" }) });
      return page
        .evaluate<never>(`measure(${JSON.stringify(scenario)})`)
        .finally(() => page.close());
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

// The real `pushState` takes milliseconds, and so unevenly that it would hide every difference.
// `location` cannot be replaced, so the apps are built to read `stubbedLocation` in its place.
const STUB_HISTORY = `
  window.stubbedLocation = new URL(location);
  Object.defineProperty(history, "state", { value: null, writable: true });
  history.pushState = history.replaceState = (state, _, url) => {
    history.state = state;
    if (url) stubbedLocation = new URL(url, stubbedLocation);
  };
  undefined`;

/** A production build of an app in `apps/`. */
export async function bundle(app: string, define: Record<string, string> = {}): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, "apps", `${app}.ts`)],
    bundle: true,
    minify: true,
    write: false,
    logLevel: "error",
    conditions: ["production", "module"],
    alias: { "preact-signpost": join(import.meta.dirname, "../dist/production/index.js") },
    define: { "process.env.NODE_ENV": '"production"', ...define },
  });
  return outputFiles[0]?.text ?? "";
}
