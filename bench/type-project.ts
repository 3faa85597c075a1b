// Needs none of the benchmark's dependencies, so that the tests can use it for their budget.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export interface TypeProject {
  jsxImportSource: string;
  source(indexes: number[]): string;
}

export interface TypeCost {
  instantiations: number;
  seconds: number;
}

const ROOT = join(import.meta.dirname, "..");

const schema = (n: number): string =>
  `z.object({ page: z.number().default(1), q${n}: z.string().optional() })`;
const each = (indexes: number[], line: (n: number) => string): string =>
  indexes.map(line).join("\n");

/** In each, the last line proves that the links are really being checked. */
export const TYPE_PROJECTS = {
  "preact-signpost": {
    jsxImportSource: "preact",
    source: (indexes) => `
      import { createRoute, Router } from "preact-signpost";
      const routes = {${each(
        indexes,
        (
          n,
        ) => `r${n}: createRoute({ routePattern: "/section${n}/[id]", searchParamsValidator: ${schema(n)},
          renderComponent: ({ id, queryParams }) => <p>{id}{queryParams.page}</p> }),`,
      )}};
      <Router routes={routes} />;
      ${each(indexes, (n) => `<routes.r${n}.Link id="a" queryParams={{ page: 2, q${n}: "a" }}>a</routes.r${n}.Link>;`)}
      // @ts-expect-error
      <routes.r0.Link id="a" queryParams={{ page: "2" }} />;`,
  },
  "TanStack Router": {
    jsxImportSource: "react",
    source: (indexes) => `
      import { createRootRoute, createRoute, createRouter, Link } from "@tanstack/react-router";
      const root = createRootRoute();
      ${each(
        indexes,
        (
          n,
        ) => `const r${n} = createRoute({ getParentRoute: () => root, path: "/section${n}/$id", validateSearch: ${schema(n)}, component: P${n} });
          function P${n}() { return <p>{r${n}.useParams().id}{r${n}.useSearch().page}</p>; }`,
      )}
      const router = createRouter({ routeTree: root.addChildren({${each(indexes, (n) => `r${n},`)}}) });
      declare module "@tanstack/react-router" { interface Register { router: typeof router } }
      ${each(indexes, (n) => `<Link to="/section${n}/$id" params={{ id: "a" }} search={{ page: 2, q${n}: "a" }}>a</Link>;`)}
      // @ts-expect-error
      <Link to="/section0/$id" params={{ id: "a" }} search={{ page: "2" }} />;`,
  },
  "The schemas alone": {
    jsxImportSource: "preact",
    source: (indexes) => each(indexes, (n) => `${schema(n)}.parse({}).page;`),
  },
} satisfies Record<string, TypeProject>;

/** Type-checks `count` routes, each with a schema, a page and a link. Throws on a type error. */
export function checkTypes(project: TypeProject, count: number, compiler: string): TypeCost {
  const folder = join(import.meta.dirname, ".tmp", `types-${process.pid}`);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: "es2022",
    module: "preserve",
    jsx: "react-jsx",
    jsxImportSource: project.jsxImportSource,
    types: [],
    paths: { "preact-signpost": [join(ROOT, "dist/index.d.ts")] },
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  writeFileSync(
    join(folder, "app.tsx"),
    `import * as z from "zod";\n${project.source([...Array(count).keys()])}`,
  );

  const tsc = join(ROOT, "node_modules", compiler, "bin/tsc");
  const { status, stdout } = spawnSync(
    process.execPath,
    [tsc, "-p", folder, "--extendedDiagnostics"],
    { encoding: "utf8" },
  );
  rmSync(folder, { recursive: true });
  if (status !== 0) throw new Error(stdout.slice(0, 2000));
  const figure = (label: string): number =>
    Number(new RegExp(`${label}:\\s*([\\d.]+)`).exec(stdout)?.[1]);
  return { instantiations: figure("Instantiations"), seconds: figure("Total time") };
}
