import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run } from "../support/consumer.ts";

test("no folder of the source has more than 12 files", () => {
  const files = readdirSync("src", { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const countIn = (folder) => files.filter((file) => file.parentPath === folder).length;
  const folders = [...new Set(files.map((file) => file.parentPath))];
  expect(folders.filter((folder) => countIn(folder) > 12)).toEqual([]);
});

const layers = [
  ...readFileSync("docs/architecture.md", "utf8")
    .split("| Feature")[0]
    .matchAll(/^\| `([\w/]+)` /gm),
].map(([, folder]) => folder);
const foldersIn = (folder) => readdirSync(folder).filter((name) => !name.endsWith(".ts"));

test("the architecture page names every folder", () => {
  const folders = foldersIn("src").flatMap((name) =>
    /^(base|core|view)$/.test(name)
      ? foldersIn(`src/${name}`).map((inner) => `${name}/${inner}`)
      : name,
  );
  expect(layers.toSorted()).toEqual(folders.sort());
  const page = readFileSync("docs/architecture.md", "utf8");
  expect(foldersIn("src/features").filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

test("Biome's import rules are those of its table", async () => {
  const overrides = layers.slice(0, -1).map((folder, n) => {
    const group = [`**/{${layers.slice(n + 1).map((later) => later.split("/").at(-1))}}/**`];
    const noRestrictedImports = { level: "error", options: { patterns: [{ group }] } };
    return {
      includes: [`src/${folder}/**`],
      linter: { rules: { style: { noRestrictedImports } } },
    };
  });
  const lines = overrides.map((override) => JSON.stringify(override)).join(",\n");
  await expect(`{ "overrides": [\n${lines}\n] }\n`).toMatchFileSnapshot("../../biome.layers.json");
});

test("the package compiles without its features and tools", () => {
  const copy = ".tmp/no-features";
  rmSync(copy, { recursive: true, force: true });
  for (const name of ["base", "core", "view"]) {
    cpSync(`src/${name}`, `${copy}/${name}`, { recursive: true });
  }
  const index = readFileSync("src/index.ts", "utf8").replace(/^.*\/features\/.*$/gm, "");
  writeFileSync(`${copy}/index.ts`, index);
  writeFileSync(`${copy}/tsconfig.json`, '{ "extends": "../../tsconfig.json", "include": ["."] }');
  expect(run(`npx tsc -p ${copy}`)).toBe("");
});
