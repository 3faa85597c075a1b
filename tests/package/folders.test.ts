import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const folders = readdirSync("src").filter((name) => !name.endsWith(".ts"));

test.each(folders)("src/%s has at most 12 files", (folder) => {
  expect(readdirSync(`src/${folder}`).length).toBeLessThanOrEqual(12);
});

test("Biome's import rules name every folder, in the order of the architecture page", () => {
  const page = readFileSync("docs/architecture.md", "utf8");
  const order = [...page.matchAll(/^\| `(\w+)\/` /gm)].map(([, folder]) => folder);
  expect(order.toSorted()).toEqual(folders);

  const rules = JSON.parse(readFileSync("biome.json", "utf8")).overrides.flatMap(
    ({ includes, linter }) => {
      const patterns = linter.rules.style?.noRestrictedImports.options.patterns;
      return patterns ? [[includes[0], patterns[0].group[0]]] : [];
    },
  );
  expect(rules).toEqual(
    order.slice(0, -1).map((folder, n) => [`src/${folder}/**`, `../{${order.slice(n + 1)}}/*`]),
  );
});
