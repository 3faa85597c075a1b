import { readFileSync } from "node:fs";
import ts from "typescript-5.9";
import { expect, test } from "vitest";

const names = new Set(readFileSync("internal-names.txt", "utf8").split("\n"));
const program = ts.createProgram(["src/index.ts", "src/server/index.ts"], {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  types: [],
});
const checker = program.getTypeChecker();
const isOurs = (node) => !node.getSourceFile().fileName.includes("node_modules");

test("the production build shortens no property of the platform or a peer", () => {
  const found = new Set();
  function visit(node) {
    const owner = ts.isPropertyAccessExpression(node)
      ? node.expression
      : ts.isBindingElement(node) && node.parent;
    const name = owner && (node.propertyName ?? node.name).text;
    if (names.has(name)) {
      const property = checker.getTypeAtLocation(owner).getNonNullableType().getProperty(name);
      if (property?.declarations?.some((declaration) => !isOurs(declaration))) found.add(name);
    }
    ts.forEachChild(node, visit);
  }
  program.getSourceFiles().filter(isOurs).forEach(visit);
  expect([...found]).toEqual([]);
});

test("nor an option that the reference documents", () => {
  const reference = readFileSync("docs/reference/api.md", "utf8");
  const calls = [...reference.matchAll(/`[^`]*\{([^`]*)\}[^`]*`/g)].map(([, keys]) => keys);
  const cells = [...reference.matchAll(/^\| ([^|]+)/gm)].flatMap(
    ([, cell]) => cell.match(/`\w+`/g) ?? [],
  );
  const keys = [...calls, ...cells].join().match(/\w+/g);
  expect(keys).toContain("keepQueryParams");
  expect(keys.filter((key) => names.has(key))).toEqual([]);
});
