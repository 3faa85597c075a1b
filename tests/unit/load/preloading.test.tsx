import { createAsyncRoute, navigate, notFound, redirect } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { open, page } from "../../support/app.tsx";
import { deferred } from "../../support/async.ts";
import { EVERYTHING, loggedApp } from "../../support/logged-app.tsx";

describe("preloading", () => {
  const args = { user: "ann", id: "1" };

  test("runs guards and loaders unseen; the next navigation runs only the guards", async () => {
    const { routes, taken, text, router } = loggedApp("/");
    await routes.order.preload(args);
    expect([taken(), text(), router.pending.value]).toEqual([EVERYTHING, "/", undefined]);
    await routes.order.preload(args);
    await routes.order.routeTo(args);
    expect(taken().filter((call) => call.endsWith("loader"))).toEqual([]);
  });

  test.each([
    ["30 s have passed", () => vi.advanceTimersByTime(30_000)],
    ["another navigation has committed", () => navigate("/?x")],
    ["a reload", ({ router }) => router.reload()],
  ])("is not used after %s", async (_, act) => {
    vi.useFakeTimers();
    const app = loggedApp("/");
    await app.routes.order.preload(args);
    await act(app);
    app.taken();
    await app.routes.order.routeTo(args);
    expect(app.taken()).toEqual(EVERYTHING);
  });

  test("is used only for the levels whose params are the same", async () => {
    const { routes, taken } = loggedApp("/");
    await routes.order.preload(args);
    taken();
    await routes.order.routeTo({ ...args, queryParams: { inner: 1 } });
    expect(taken()).toEqual(["layout guard", "page guard", "page loader"]);
  });

  test("in flight is taken over by the navigation, import and all", async () => {
    const data = deferred();
    const loader = vi.fn(() => data.promise);
    const renderComponent = vi.fn(async () => "lazy");
    const route = createAsyncRoute({ routePattern: "/lazy", loader, renderComponent });
    const { text } = open({ route });
    route.preload();
    const done = route.routeTo();
    data.resolve();
    expect([
      await done,
      text(),
      loader.mock.calls.length,
      renderComponent.mock.calls.length,
    ]).toEqual([true, "lazy", 1, 1]);
    expect(loader.mock.calls[0][1]).toMatchObject({ preload: true, signal: { aborted: false } });
  });

  test.each([redirect("/other"), notFound(), new Error("failed"), undefined])(
    "that throws %o moves nothing and is not kept",
    async (thrown) => {
      const loader = vi.fn().mockRejectedValueOnce(thrown);
      const route = page("/next", { loader });
      const { text, address } = open({ route, home: page("/") });
      await route.preload();
      expect([text(), address()]).toEqual(["/", "/"]);
      await route.routeTo();
      expect(text()).toBe("/next");
    },
  );
});
