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
});
