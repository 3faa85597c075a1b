import { goBack, useBlocker } from "preact-signpost";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { open, page } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";

describe("goBack", () => {
  const routes = { a: page("/a"), b: page("/b"), c: page("/c"), home: page("/") };

  test("goes back one entry, however often it is called during the move", async () => {
    const { router, address } = open(routes, "/a");
    for (const to of ["/b", "/c"]) await router.navigate(to);
    expect([await Promise.all([goBack("/"), goBack("/")]), address()]).toEqual([
      [true, true],
      "/b",
    ]);
  });

  test("joins the browser's Back while that page is loading", async () => {
    let answer;
    const slow = page("/slow", { loader: () => answer?.promise });
    const { router, address } = open({ ...routes, slow }, "/slow");
    await router.navigate("/b");
    answer = deferred();
    router.navigate(-1);
    await flush();
    const isShown = goBack("/");
    answer.resolve();
    expect([await isShown, address()]).toEqual([true, "/slow"]);
  });

  test("replaces the app's first entry with the fallback", async () => {
    const { router, address } = open(routes, "/a");
    expect([await goBack("/"), address(), await router.navigate(-1)]).toEqual([true, "/", false]);
  });
});

describe("a blocker with query", () => {
  async function listApp() {
    const app = {};
    const list = page("/", {
      searchParamsValidator: z.object({ n: z.number().default(1) }),
      renderComponent() {
        app.held = useBlocker(true, { query: true });
        app.n = list.useQuerySignal("n");
      },
    });
    Object.assign(app, open({ list }));
    await flush();
    return app;
  }

  test.each([
    ["a link", (app) => app.router.navigate("/?n=2")],
    ["a query signal", (app) => Object.assign(app.n, { value: 2 })],
  ])("holds %s, also a second time", async (_, change) => {
    const app = await listApp();
    change(app);
    await flush();
    // Else a "Save and leave" would write to the record that is not open yet.
    expect(app.n.value).toBe(1);
    app.held.cancel();
    expect([app.address(), app.n.value]).toEqual(["/", 1]);
    change(app);
    await flush();
    app.held.proceed();
    await flush();
    expect([app.address(), app.n.value, app.held]).toEqual(["/?n=2", 2, null]);
  });

  test("holds Back, and lets a hash and a reload pass", async () => {
    const app = await listApp();
    await app.router.navigate("/?n=2", { ignoreBlockers: true });
    expect([await app.router.navigate("#a"), await app.router.reload()]).toEqual([true, true]);
    app.router.navigate(-2);
    await flush();
    expect([app.address(), app.held.to.search]).toEqual(["/?n=2#a", ""]);
  });
});
