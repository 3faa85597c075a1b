import { expect, test, vi } from "vitest";

test.each([
  ["routes.ts", () => import("../../package/features/routes.ts")],
  ["the layout", () => import("../../package/features/shell/layout.tsx")],
  ["one feature", () => import("../../package/features/issues/routes.tsx")],
  ["the other", () => import("../../package/features/people/routes.tsx")],
])("files that import each other in a circle run in vitest, entered at %s", async (_, enter) => {
  vi.resetModules();
  await enter();
  const { routes } = await import("../../package/features/routes.ts");
  const { createMemoryHistory, createRouter } = await import("preact-signpost");
  const router = createRouter({ routes, history: createMemoryHistory("/acme/bugs/1") });
  await router.load();
  expect(router.matches.value.map(({ href }) => href)).toEqual([
    "/acme",
    "/acme/issues",
    "/acme/issues/1",
  ]);
  router.dispose();
});
