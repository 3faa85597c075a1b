import { cpSync, existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { APP_FILE, read, samplesOf, writeAppFiles } from "../support/samples.ts";
import { compile } from "../support/typescript.ts";

const QUOTATION = /^\/\/ (demo\/\S+)\n(.*)/s;

const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

test.each(PAGES.filter((page) => samplesOf(read(page)).length))(
  "the samples of %s compile, or match the file that they quote",
  (page) => {
    const samples = samplesOf(read(page));
    for (const [, file, code] of samples.map((sample) => QUOTATION.exec(sample)).filter(Boolean)) {
      expect(read(file)).toContain(code);
    }

    const folder = join(".tmp/samples", basename(page));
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
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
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
