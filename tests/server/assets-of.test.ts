import {
  assetsOf,
  createAsyncRoute,
  createMemoryHistory,
  createRouter,
  preloadVisibleLinks,
  reloadOnChunkError,
} from "preact-signpost";
import { expect, test, vi } from "vitest";

test("without the plugin assetsOf gives no files, and the full build says why, once", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const page = createAsyncRoute({ routePattern: "/", renderComponent: async () => null });
  const router = createRouter({ routes: { page }, history: createMemoryHistory("/") });
  await router.load();
  const none = { scripts: [], styles: [] };
  expect([assetsOf(router, {}), assetsOf(router, {})]).toEqual([none, none]);
  expect(warn.mock.calls).toEqual(
    process.env.BUILD === "full"
      ? [[expect.stringContaining("signpost() in the server's build")]]
      : [],
  );
});

test.each([preloadVisibleLinks, reloadOnChunkError])("%o can be called on a server", (start) => {
  expect(() => start()()).not.toThrow();
});
