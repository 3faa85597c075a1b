import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { COMPILERS, compile } from "../support/typescript.ts";

// These compile against the built declarations, as an app would.
describe.each(COMPILERS)("%s", (_, compiler) => {
  test.each([
    ["accepts the right programs and refuses the wrong ones", "tests/types"],
    ["follows Register", "tests/types/registered"],
  ])("%s", (_, project) => {
    expect(compile(compiler, project)).toBe("");
  });

  test("gives short errors that name the key for wrong uses of helpers and options", () => {
    const keys = [
      ...readFileSync("tests/types/wrong/uses.tsx", "utf8").matchAll(/; \/\/ (\w+)$/gm),
    ];
    const errors = compile(compiler, "tests/types/wrong")
      .trim()
      .split(/\n(?! )/);
    expect(errors).toHaveLength(keys.length);
    errors.forEach((error, n) => {
      const lines = error.split("\n");
      expect(lines.at(-1)).toMatch(new RegExp(`['"]${keys[n][1]}['"]`));
      expect(error).not.toContain("has no searchParamsValidator");
      expect(lines.length).toBeLessThanOrEqual(8);
    });
  });
});
