import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { printTable } from "./report.ts";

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

export async function measureSize(): Promise<void> {
  const rows = ENTRIES.map(async ([name, module, names]) => [
    name,
    await kilobytes(`export { ${names} } from "${module}"`),
    await kilobytes(`export * from "${module}"`),
  ]);
  printTable(
    "Size, kB minified and gzipped",
    ["", "A first app", "Every export"],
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
