import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import type { Plugin } from "vite";
import { printTable } from "./report.ts";
import { viteBuild } from "./vite-build.ts";

const OURS = "../dist/production/index.js";
const FIRST_APP = ["createRoute", "createAsyncRoute", "Router"];
/** Layouts, guards, forms, a cache and `refresh`. */
const ORDINARY_APP = [
  ...FIRST_APP,
  ...["createLayout", "redirect", "notFound", "useAction", "createCache", "refresh"],
];

const ENTRIES = [
  ["preact-signpost", OURS, FIRST_APP.join(", ")],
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
  return ((await bytes(contents, external)) / 1000).toFixed(1);
}

async function bytes(contents: string, external = PEERS): Promise<number> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    logLevel: "error",
    external,
    conditions: ["production", "module"],
    define: { "process.env.NODE_ENV": '"production"' },
  });
  return gzipSync(outputFiles[0]?.contents ?? "", { level: 9 }).length;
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

const importing = (names: string[], module = OURS): string =>
  `export { ${names} } from "${module}";`;

/** Each export of the package's entries for a browser, with the code that imports it. */
async function optionalImports(): Promise<[name: string, code: string][]> {
  const manifest = readFileSync(join(import.meta.dirname, "../package.json"), "utf8");
  const entries: Record<string, { production?: string }> = JSON.parse(manifest).exports;
  const imports: [string, string][] = [];
  for (const [path, { production }] of Object.entries(entries)) {
    if (!production || path === "./server") continue;
    const module = `.${production}`;
    for (const name of Object.keys(await import(module))) {
      const label = path === "." ? `\`${name}\`` : `\`${name}\`, from \`${path.slice(1)}\``;
      if (!FIRST_APP.includes(name)) imports.push([label, importing([name], module)]);
    }
  }
  return imports;
}

async function measureApps(): Promise<void> {
  const apps = Object.entries({ "A first app": FIRST_APP, "An ordinary app": ORDINARY_APP });
  const rows = apps.map(async ([label, names]) => [
    `${label}: ${names.map((name) => `\`${name}\``).join(", ")}`,
    await kilobytes(importing(names)),
    await kilobytesByVite(importing(names)),
  ]);
  printTable(
    "Our apps, kB minified and gzipped",
    ["", "By esbuild", "By Vite"],
    await Promise.all(rows),
  );

  const first = await bytes(importing(FIRST_APP));
  const ordinary = await bytes(importing(ORDINARY_APP));
  const added: [label: string, toFirst: number, toOrdinary: number | undefined][] = [];
  for (const [label, code] of await optionalImports()) {
    const isOrdinary = ORDINARY_APP.some((name) => code === importing([name]));
    added.push([
      label,
      (await bytes(importing(FIRST_APP) + code)) - first,
      isOrdinary ? undefined : (await bytes(importing(ORDINARY_APP) + code)) - ordinary,
    ]);
  }
  printTable(
    "What each import adds, kB minified and gzipped, by esbuild",
    ["", "To a first app", "To an ordinary app"],
    added
      .sort(([, a], [, b]) => b - a)
      .map(([label, ...sizes]) => [
        label,
        ...sizes.map((size) =>
          size === undefined ? "In it" : (Math.max(size, 0) / 1000).toFixed(1),
        ),
      ]),
  );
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

  await measureApps();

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
