import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import type { Plugin } from "vite";
import { printTable } from "./report.ts";
import { viteBuild } from "./vite-build.ts";

const ENTRIES = [
  ["preact-signpost", "../dist/production/index.js", "createRoute, createAsyncRoute, Router"],
  ["preact-iso", "preact-iso", "LocationProvider, Router, Route, lazy, useLocation"],
  ["wouter-preact", "wouter-preact", "Switch, Route, Link, useLocation"],
  ["preact-router", "preact-router", "Router, Link, route"],
  [
    "TanStack Router",
    "@tanstack/react-router",
    "createRootRoute, createRoute, createRouter, RouterProvider, Link, Outlet, lazyRouteComponent",
  ],
] as const;

const PEERS = ["preact", "preact-render-to-string", "@preact/signals", "react", "react-dom", "zod"];

async function kilobytes(contents: string, external = PEERS): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    external,
    conditions: ["production", "module"],
    define: { "process.env.NODE_ENV": '"production"' },
  });
  return (gzipSync(outputFiles[0]?.contents ?? "", { level: 9 }).length / 1000).toFixed(1);
}

/** As an app's own build minifies it. The entry is a file's name, but no file. */
async function kilobytesByVite(contents: string): Promise<string> {
  const input = join(import.meta.dirname, "entry.js");
  const entry: Plugin = {
    name: "entry",
    resolveId: (id) => (id === input ? id : null),
    load: (id) => (id === input ? contents : null),
  };
  const external = (id: string): boolean => PEERS.some((peer) => `${id}/`.startsWith(`${peer}/`));
  const files = await viteBuild({
    plugins: [entry],
    build: { rolldownOptions: { input, external, preserveEntrySignatures: "strict" } },
  });
  return (gzipSync([...files.values()].join(""), { level: 9 }).length / 1000).toFixed(1);
}

export async function measureSize(): Promise<void> {
  const rows = ENTRIES.map(async ([name, module, names]) => [
    name,
    await kilobytes(`export { ${names} } from "${module}"`),
    await kilobytesByVite(`export { ${names} } from "${module}"`),
    await kilobytes(`export * from "${module}"`),
  ]);
  printTable(
    "Size, kB minified and gzipped",
    ["", "A first app, by esbuild", "A first app, by Vite", "Every export, by esbuild"],
    await Promise.all(rows),
  );

  const zodRows = ['{ z } from "zod"', '* as z from "zod"', '* as z from "zod/mini"'].map(
    async (clause) => [
      `\`import ${clause}\``,
      await kilobytes(
        `import ${clause}; export default z.object({ page: z.number(), q: z.optional(z.string()) })`,
        [],
      ),
    ],
  );
  printTable(
    "A schema of two fields, kB minified and gzipped",
    ["", "Size"],
    await Promise.all(zodRows),
  );
}
