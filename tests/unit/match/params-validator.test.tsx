import * as v from "valibot";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { open, page } from "../../support/app.tsx";

describe("paramsValidator", () => {
  test.each([
    ["zod", z.object({ id: z.number(), rest: z.array(z.number()) })],
    ["valibot", v.object({ id: v.number(), rest: v.array(v.number()) })],
  ])("of %s converts the params that it names", (_, paramsValidator) => {
    const route = page("/[id]/[other]/[...rest]", { paramsValidator });
    expect(route.parse("/7/8/9")).toMatchObject({ id: 7, other: "8", rest: [9] });
    expect(route.parse("/x/8/9")).toBeUndefined();
    expect(route.href({ id: 7, other: "8", rest: [1, 2] })).toBe("/7/8/1/2");
  });

  test("that throws shows the route's error view", () => {
    const paramsValidator = z.object({ id: z.string().transform((text) => JSON.parse(text)) });
    const route = page("/[id]", { paramsValidator, renderError: ({ error }) => error.name });
    expect(open({ route }, "/x").text()).toBe("SyntaxError");
  });
});
