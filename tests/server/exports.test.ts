import { expect, test, vi } from "vitest";

test("the package exports these values, and no others", async () => {
  expect(Object.keys(await import("preact-signpost")).sort()).toEqual([
    "QueryParamsError",
    "Router",
    "RouterProvider",
    "assetsOf",
    "createAsyncLayout",
    "createAsyncRoute",
    "createBrowserHistory",
    "createCache",
    "createExternalRoute",
    "createHashHistory",
    "createKeepAlive",
    "createLayout",
    "createMemoryHistory",
    "createModal",
    "createRedirect",
    "createRewrite",
    "createRoute",
    "createRouter",
    "defer",
    "dehydrate",
    "getRouter",
    "goBack",
    "httpError",
    "hydrateApp",
    "interceptLinks",
    "invalid",
    "isNotFound",
    "isRedirect",
    "navigate",
    "notFound",
    "preloadVisibleLinks",
    "redirect",
    "refresh",
    "relativeTo",
    "reloadOnChunkError",
    "toUrlPattern",
    "translatePaths",
    "updateData",
    "useAction",
    "useBlocker",
    "useIsPageActive",
    "useModal",
    "useRouter",
    "useScrollRestoration",
  ]);
});

test("preact-signpost/server exports these values, and no others", async () => {
  const names = Object.keys(await import("preact-signpost/server"));
  expect(names.sort()).toEqual(["createHandler", "prerenderApp"]);
});

test("importing it and creating routes touches no browser global", async () => {
  vi.resetModules();
  await import("@preact/signals");
  const touched = [];
  const names = ["window", "document", "location", "history", "sessionStorage"];
  for (const name of names)
    Object.defineProperty(globalThis, name, {
      configurable: true,
      get: () => void touched.push(name),
    });
  const { createRoute } = await import("preact-signpost");
  const href = createRoute({ routePattern: "/[id]", renderComponent: () => null }).href({
    id: "7",
  });
  for (const name of names) delete globalThis[name];
  expect([href, touched]).toEqual(["/7", []]);
});
