import { expect, test } from "vitest";
import { read } from "../support/samples.ts";
import { COMPILERS, compile } from "../support/typescript.ts";

const FOLDER = "tests/types/wrong-actions";

test.each(COMPILERS)("%s gives a short error for each wrong use of an action", (_, compiler) => {
  const texts = [...read(`${FOLDER}/uses.tsx`).matchAll(/; \/\/ (.+)$/gm)].map(([, text]) => text);
  const errors = compile(compiler, FOLDER)
    .trim()
    .split(/\n(?! )/);
  expect(errors).toEqual(texts.map((text) => expect.stringContaining(text)));
  expect(errors.filter((error) => error.length > 900)).toEqual([]);
});
