// What makes the production build smaller than an app's own minifier could.
import { readdirSync, readFileSync } from "node:fs";
import type * as Babel from "@babel/core";
import { transformAsync } from "@babel/core";
import { transform } from "esbuild";
import { minify } from "terser";
import type { Plugin } from "vite";

const read = (path: string): string => readFileSync(new URL(path, import.meta.url), "utf8");

const INTERNAL_NAMES = read("internal-names.txt")
  .split("\n")
  .map((line) => line.trim())
  .filter((line) => line && !line.startsWith("#"));

/** These are put on signals and on apps' components, where a name of one letter may be taken. */
const ON_OTHERS_OBJECTS = ["queryKeys", "takesRef"];

// The letters that minified code has most of come first, since they compress best. Pairs have only
// consonants, so that none is a word such as `id`.
const LETTERS = [..."tenrosicaulfpmhdvgwybkxjqzOAPSERTLMINDCUFHBVWQKGXJYZ"];
const CONSONANTS = [..."tnrslcpdhmgvwbykfjqxz"];
const PAIRS = CONSONANTS.flatMap((first) => CONSONANTS.map((second) => second + first));

/** A short name for each internal one. Those that every app uses most get the shortest. */
function shortNames(): Record<string, string> {
  const words = readdirSync(new URL("src", import.meta.url), { recursive: true, encoding: "utf8" })
    .filter((path) => /^(base|core|view).*\.ts$/.test(path))
    .flatMap(
      (path) =>
        read(`src/${path}`)
          .replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, "")
          .match(/(?<=[.{,] ?)\w+/g) ?? [],
    );
  const uses = (name: string): number =>
    ON_OTHERS_OBJECTS.includes(name) ? -1 : words.filter((word) => word === name).length;
  const ranked = INTERNAL_NAMES.map((name) => [name, uses(name)] as const).sort(
    (a, b) => b[1] - a[1],
  );
  const short = [...LETTERS, ...PAIRS];
  return Object.fromEntries(ranked.map(([name], n) => [name, short[n] as string]));
}

/**
 * Turns function declarations into arrows, which minifiers leave alone. Each moves to the top of its
 * block, as it was hoisted before, and no module is part of an import cycle.
 */
function toArrows({ types }: typeof Babel): Babel.PluginObj {
  const isPlain = (path: Babel.NodePath<Babel.types.FunctionDeclaration>): boolean => {
    let usesOwnScope = path.node.generator;
    const found = (): void => {
      usesOwnScope = true;
    };
    path.traverse({ ThisExpression: found, ClassBody: (inner) => inner.skip() });
    return !usesOwnScope;
  };
  const exit = (block: Babel.NodePath<Babel.types.Block>): void => {
    const arrows = block
      .get("body")
      .filter((path) => path.isFunctionDeclaration() && isPlain(path));
    const declarations = arrows.map(({ node }) =>
      types.variableDeclaration("const", [
        types.variableDeclarator(
          node.id,
          types.arrowFunctionExpression(node.params, node.body, node.async),
        ),
      ]),
    );
    const nodes = arrows.map(({ node }) => node);
    const others = block.node.body.filter((node) => !nodes.includes(node));
    const imports = others.filter((node) => types.isImportDeclaration(node));
    block.node.body = [
      ...imports,
      ...declarations,
      ...others.filter((node) => !imports.includes(node)),
    ];
  };
  return { visitor: { Program: { exit }, BlockStatement: { exit } } };
}

/** Takes the help out, and compresses each module. */
export function production(): Plugin[] {
  const mangleCache = shortNames();
  const mangleProps = new RegExp(`^(${INTERNAL_NAMES.join("|")})$`);
  const step = (name: string, renderChunk: Plugin["renderChunk"]): Plugin => ({
    name,
    renderChunk,
  });
  return [
    {
      name: "no-help",
      transform: {
        order: "pre",
        filter: { id: /src[\\/]base[\\/]build\.ts$/ },
        handler: (code) => ({ code: code.replace("boolean = true", "boolean = false"), map: null }),
      },
    },
    step("short-names", (code) => transform(code, { mangleProps, mangleCache, sourcemap: true })),
    // It inlines constants and variables. Inlined functions would compress worse.
    step("inline", (code) =>
      minify(code, {
        module: true,
        mangle: false,
        compress: {
          ecma: 2020,
          passes: 2,
          unsafe_arrows: true,
          pure_getters: false,
          reduce_funcs: false,
        },
        format: { preserve_annotations: true },
        sourceMap: true,
      }),
    ),
    step("arrows", (code) =>
      transformAsync(code, { configFile: false, plugins: [toArrows], sourceMaps: true }),
    ),
  ];
}
