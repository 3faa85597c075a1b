import { createMemoryHistory, createRoute, createRouter } from "preact-signpost";
import { expect, test, vi } from "vitest";
import * as z from "zod";

test("without a window there are no warnings", async () => {
  const warn = vi.spyOn(console, "warn");
  const paramsValidator = z.object({ id: z.number() });
  const routes = { a: createRoute({ routePattern: "/:a/[id]", paramsValidator }) };
  const { status } = await createRouter({ routes, history: createMemoryHistory("/:a/x") }).load();
  expect([status, warn.mock.calls]).toEqual([404, []]);
});
