import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile } from "../support/typescript.ts";

const read = (file) => readFileSync(file, "utf8");
const samplesOf = (page) =>
  [...read(page).matchAll(/^```tsx?\n(.*?)^```/gms)].map(([, code]) => code);
const QUOTATION = /^\/\/ (demo\/\S+)\n(.*)/s;

const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

test.each(PAGES.filter((page) => samplesOf(page).length))(
  "the samples of %s compile, or match the file that they quote",
  (page) => {
    const samples = samplesOf(page);
    for (const [, file, code] of samples.map((sample) => QUOTATION.exec(sample)).filter(Boolean)) {
      expect(read(file)).toContain(code);
    }

    const folder = join(".tmp/samples", basename(page));
    rmSync(folder, { recursive: true, force: true });
    cpSync("tests/types/samples", folder, { recursive: true });
    writeFileSync(join(folder, "readme.tsx"), samplesOf("README.md")[0]);
    writeFileSync(
      join(folder, "page.tsx"),
      samples.filter((sample) => !QUOTATION.test(sample)).join("\n"),
    );
    writeFileSync(
      join(folder, "tsconfig.json"),
      JSON.stringify({
        extends: "../../../tests/types/tsconfig.json",
        compilerOptions: { types: ["vite/client"] },
        include: ["*"],
      }),
    );
    expect(compile("typescript", folder)).toBe("");
  },
);

describe("links between pages", () => {
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading.toLowerCase().replaceAll(" ", "-"),
    );

  test.each(PAGES)("those of %s lead somewhere", (page) => {
    const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
      ([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});
