import { cpSync, existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { APP_FILE, read, samplesOf, writeAppFiles } from "../support/samples.ts";
import { compile } from "../support/typescript.ts";

const QUOTATION = /^\/\/ (demo\/\S+)\n(.*)/s;

const PAGES = [
  "README.md",
  ...readdirSync("docs", { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const under = (folder) => PAGES.filter((page) => page.startsWith(folder));

test.each(PAGES.filter((page) => samplesOf(read(page)).length))(
  "the samples of %s compile, or match the file that they quote",
  (page) => {
    const samples = samplesOf(read(page));
    for (const [, file, code] of samples.map((sample) => QUOTATION.exec(sample)).filter(Boolean)) {
      expect(read(file)).toContain(code);
    }

    const folder = join(".tmp/samples", page.replaceAll("/", "-"));
    rmSync(folder, { recursive: true, force: true });
    cpSync("tests/types/samples", folder, { recursive: true });
    writeFileSync(join(folder, "readme.tsx"), samplesOf(read("README.md"))[0]);
    writeAppFiles(samples, folder);
    writeFileSync(
      join(folder, "page.tsx"),
      samples.filter((sample) => !QUOTATION.test(sample) && !APP_FILE.test(sample)).join("\n"),
    );
    writeFileSync(
      join(folder, "tsconfig.json"),
      JSON.stringify({
        extends: "../../../tests/types/tsconfig.json",
        compilerOptions: { types: ["vite/client"] },
        include: ["**/*"],
      }),
    );
    expect(compile("typescript", folder)).toBe("");
  },
);

describe("links between pages", () => {
  const proseOf = (page) => read(page).replace(/^```.*?^```/gms, "");
  const anchorsOf = (page) =>
    [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );

  test.each(PAGES)("those of %s lead somewhere", (page) => {
    const broken = [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
      ([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  test("the index lists every page", () => {
    const index = read("docs/README.md");
    const pages = under("docs/").map((page) => page.slice("docs/".length));
    expect(pages.filter((page) => !index.includes(`](${page})`))).toEqual(["README.md"]);
  });
});

describe("the length of the manual", () => {
  const count = (folder, pattern) => under(folder).map(read).join("\n").match(pattern).length;

  // Words are counted as `wc -w` counts them, so code and the bars of tables are included.
  test.each([
    ["docs/guide/", 10_000],
    ["docs/", 27_000],
  ])("%s has at most %i words", (folder, limit) => {
    expect(count(folder, /\S+/g)).toBeLessThanOrEqual(limit);
  });

  test("the guide has at most 12 warnings", () => {
    expect(count("docs/guide/", /\*\*Warning\b/gi)).toBeLessThanOrEqual(12);
  });
});
