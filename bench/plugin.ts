import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import preact from "@preact/preset-vite";
import { median, printTable, round } from "./report.ts";
import { signpost, viteBuild } from "./vite-build.ts";

const ROUTES_IN_A_FILE = 10;

/** What the Vite plugin adds to the HTML, to the entry script and to the time of a build. */
export async function measurePlugin(builds = 21): Promise<void> {
  const rows = [];
  for (const count of [10, 500]) {
    const root = writeApp(count);
    const runs = [false, true].map((hasPlugin) => ({
      hasPlugin,
      times: [] as number[],
      files: new Map<string, string>(),
    }));
    // The first turn warms the code up. They take turns to go first, as a build leaves garbage.
    for (let turn = 0; turn <= builds; turn++) {
      for (const run of turn % 2 ? runs : runs.toReversed()) {
        const plugins = [preact(), run.hasPlugin && signpost()];
        const start = performance.now();
        run.files = await viteBuild({ root, plugins, build: { write: true } });
        if (turn) run.times.push(performance.now() - start);
      }
    }
    rmSync(root, { recursive: true });

    const [without, withIt] = runs.map(({ times, files }) => ({
      time: median(times),
      script: /<script>(.*?)<\/script>/s.exec(files.get("index.html") as string)?.[1] ?? "",
      entry: [...files].find(([name]) => /^assets\/index-.*js$/.test(name))?.[1] ?? "",
    })) as [Built, Built];
    rows.push([
      `${count} lazy routes`,
      gzipped(withIt.script).toLocaleString("en"),
      (gzipped(withIt.entry) - gzipped(without.entry)).toLocaleString("en"),
      round(without.time),
      round(withIt.time),
      `${Math.round(100 * (1 - without.time / withIt.time))}%`,
    ]);
  }
  printTable(
    `The Vite plugin: bytes gzipped, and medians of ${builds} builds`,
    ["", "Inline script", "Added to the entry", "Build without, ms", "With it, ms", "Its share"],
    rows,
  );
}

interface Built {
  time: number;
  script: string;
  entry: string;
}

function gzipped(text: string): number {
  return gzipSync(text, { level: 9 }).length;
}

/** Feature folders under a shell that fetches early. Each page has a stylesheet, and shares a part. */
function writeApp(count: number): string {
  const root = join(import.meta.dirname, `../.tmp/lazy-${count}`);
  const write = (name: string, text: string): void => writeFileSync(join(root, name), text);
  const features = Array.from({ length: count / ROUTES_IN_A_FILE }, (_, n) => `feature${n}`);
  const pages = Array.from({ length: ROUTES_IN_A_FILE }, (_, n) => n);

  for (const feature of features) {
    mkdirSync(join(root, feature), { recursive: true });
    const routes = pages.map(
      (n) => `export const page${n} = createAsyncRoute({
        parent: shell,
        routePattern: "/${feature}/page${n}${n % 2 ? "/[id]" : ""}",
        loader: () => fetch("/api/${feature}/${n}"),
        renderComponent: () => import("./Page${n}.tsx").then((m) => <m.Page />),
      });`,
    );
    write(
      `${feature}/routes.tsx`,
      `import { createAsyncRoute } from "preact-signpost";
      import { shell } from "../shell.tsx";
      ${routes.join("\n")}`,
    );
    for (const n of pages) {
      write(`${feature}/Page${n}.css`, `.${feature}-${n} { order: ${n} }`);
      write(
        `${feature}/Page${n}.tsx`,
        `import { Card } from "../Card.tsx";
        import "./Page${n}.css";
        export const Page = () => <Card><h1 class="${feature}-${n}">Page ${n}</h1></Card>;`,
      );
    }
  }
  write("Card.tsx", "export const Card = ({ children }) => <section>{children}</section>;");
  write(
    "shell.tsx",
    `import { createLayout } from "preact-signpost";
    export const shell = createLayout({
      routePattern: "/",
      earlyFetch: () => ["/api/me"],
      loader: () => fetch("/api/me"),
      renderComponent: ({ children }) => children,
    });`,
  );
  write(
    "main.tsx",
    `import { render } from "preact";
    import { Router } from "preact-signpost";
    ${features.map((name) => `import * as ${name} from "./${name}/routes.tsx";`).join("\n")}
    render(<Router routes={{ ${features} }} />, document.body);`,
  );
  write(
    "tsconfig.json",
    '{ "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "preact" } }',
  );
  write("index.html", '<!doctype html><script type="module" src="./main.tsx"></script>');
  return root;
}
