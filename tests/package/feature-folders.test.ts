import { resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchChromium, newTab } from "../support/chromium.ts";
import { serveBuild, serveSource } from "../support/site.ts";
import { COMPILERS, compile } from "../support/typescript.ts";

const root = resolve("tests/package/features");
let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

test.each(COMPILERS)("files that import each other in a circle compile on %s", (_, compiler) => {
  expect(compile(compiler, root)).toBe("");
});

const serveInDevelopment = (config) =>
  serveSource({
    ...config,
    cacheDir: resolve(".tmp/features"),
    optimizeDeps: { include: ["@preact/signals", "preact/hooks"] },
  });

describe.each(["routes.ts", "shell/layout.tsx", "issues/routes.tsx", "people/routes.tsx"])(
  "entered at %s, they run",
  (first) => {
    const entry = {
      name: "entry",
      resolveId: (id) => (id.endsWith("/entry.ts") ? `${root}/entry.ts` : null),
      load: (id) =>
        id === `${root}/entry.ts` ? `import "./${first}"; import "./start.tsx";` : null,
    };

    test.each([
      ["under Vite's dev server", serveInDevelopment],
      ["in its build", serveBuild],
    ])("%s", async (_, serve) => {
      const site = await serve({ root, configFile: resolve("vite.config.ts"), plugins: [entry] });
      onTestFinished(site.close);
      const page = await newTab(browser);
      await page.goto(`${site.origin}/acme/bugs/1`, { waitUntil: "commit" });
      await page.getByText("Issue 1 of /acme/people/bob").waitFor({ timeout: 30_000 });
      await page.getByText("Ann").click();
      await page.getByText("seen by ANN@ACME").waitFor();
      await page.getByText("Issues of ann").click();
      expect(page.url()).toBe(`${site.origin}/acme/issues/2`);
    });
  },
);
