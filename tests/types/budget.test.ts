import { expect, test } from "vitest";
import { checkTypes, TYPE_PROJECTS } from "../../bench/type-project.ts";

test("500 routes, each with a schema and a Link, stay within their budget of type instantiations", () => {
  const { instantiations } = checkTypes(TYPE_PROJECTS["preact-signpost"], 500, "typescript-5.9");
  expect(instantiations).toBeLessThan(508_000);
});
