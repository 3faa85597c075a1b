import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { expect } from "vitest";

/** Builds `tests/package/shop`, or a copy of it, for production into a new folder of `scratch`. */
export async function buildShop(scratch, { build: options, ...config }) {
  const outDir = mkdtempSync(join(scratch, "built-"));
  process.env.NODE_ENV = "production";
  await build({
    configFile: false,
    logLevel: "error",
    ...config,
    build: { ...options, outDir, emptyOutDir: true },
  });
  return outDir;
}

/** Changes a page, and so the names of its chunk and of the entry, as a new release would. */
export const newRelease = {
  name: "new-release",
  transform: (code, id) => (id.endsWith("/Item.tsx") ? `${code}\nran("new release");` : null),
};

export const HASH_HISTORY = { define: { "import.meta.env.VITE_HASH": "true" } };

export const eventually = (read) => expect.poll(read, { timeout: 15_000, interval: 25 });

/** What a tab of the shop shows. `run` is a tab's way to call a function in its page. */
export function shownBy(run) {
  return run(() => {
    const heading = document.querySelector("h1");
    return {
      user: document.getElementById("user")?.textContent,
      heading: heading?.textContent,
      color: heading && Number(/\d+/.exec(getComputedStyle(heading).color)),
      ran: (window.ran ?? []).toSorted(),
      errorViews: Number(sessionStorage.errorViews ?? 0),
    };
    // It fails while one document gives way to the next.
  }).catch(() => ({}));
}
