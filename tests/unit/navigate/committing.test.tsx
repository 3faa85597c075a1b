import { effect } from "@preact/signals";
import { createBrowserHistory, createLayout, navigate } from "preact-signpost";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { open, page } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";
import { basic, slowRoute } from "../../support/slow-routes.tsx";

describe("a navigation", () => {
  test("with nothing to await commits at once, and is never pending", () => {
    const { router, address } = open({ ...basic, a: page("/a", { guard() {}, loader: () => 1 }) });
    const seen = [];
    onTestFinished(effect(() => void seen.push(router.pending.value)));
    router.navigate("/a");
    expect([router.location.value.pathname, address(), seen]).toEqual(["/a", "/a", [undefined]]);
  });

  test("that waits leaves the old page, params and address until it commits", async () => {
    const slow = slowRoute("/slow");
    const seen = [];
    const Reader = () => seen.push(user.useParams().id) && "user";
    const user = page("/u/[id]", { renderComponent: () => <Reader /> });
    const { router, text, address } = open({ user, slow: slow.route }, "/u/1");
    const done = slow.route.routeTo();
    await flush();
    expect([text(), address(), router.location.value.href, router.pending.value.href]).toEqual([
      "user",
      "/u/1",
      "/u/1",
      "/slow",
    ]);
    slow.calls[0].resolve();
    expect([await done, text(), address(), router.pending.value, seen]).toEqual([
      true,
      "/slow",
      "/slow",
      undefined,
      ["1"],
    ]);
  });

  test.each(["resolve", "reject"])(
    "that is superseded is aborted, and ignored if it should then %s",
    async (ending) => {
      const slow = slowRoute("/slow");
      const { text, address } = open({ ...basic, slow: slow.route });
      const first = navigate("/slow");
      await navigate("/a");
      expect([await first, slow.calls[0].signal.aborted]).toEqual([false, true]);
      slow.calls[0][ending](basic.home.redirect());
      await flush();
      expect([text(), address()]).toEqual(["/a", "/a"]);
    },
  );

  test("Back twice quickly, through a slow page, leaves page and address agreeing", async () => {
    const slow = slowRoute("/slow");
    const { text, address } = open({ ...basic, slow: slow.route });
    navigate("/slow");
    slow.calls[0].resolve();
    await flush();
    await navigate("/a");
    expect(await Promise.all([navigate(-1), navigate(-1)])).toEqual([false, true]);
    slow.calls[1].resolve();
    await flush();
    expect([text(), address()]).toEqual(["/", "/"]);
  });

  test("that is superseded in its guard starts no loader", async () => {
    const [gate, loader] = [deferred(), vi.fn()];
    const parent = createLayout({
      routePattern: "/",
      guard: () => gate.promise,
      renderComponent: () => null,
    });
    open({ ...basic, b: page("/b", { parent, loader }) });
    navigate("/b");
    await navigate("/a");
    gate.resolve();
    await flush();
    expect(loader).not.toHaveBeenCalled();
  });

  test("that a guard starts wins over the redirect that it then throws", async () => {
    const guard = () => {
      navigate("/a");
      throw basic.home.redirect();
    };
    const { address } = open({ ...basic, b: page("/b", { guard }) });
    expect([await navigate("/b"), address()]).toEqual([false, "/a"]);
  });

  test("that a guard starts wins over the guard's own", async () => {
    const loader = vi.fn();
    const { text } = open({
      ...basic,
      b: page("/b", { guard: () => void navigate("/a"), loader }),
    });
    expect([await navigate("/b"), loader.mock.calls]).toEqual([false, []]);
    await flush();
    expect(text()).toBe("/a");
  });

  test("dispose removes every listener, also while the <Router> is mounted", async () => {
    const [added, removed] = ["addEventListener", "removeEventListener"].map((name) =>
      vi.spyOn(window, name),
    );
    const { router, text } = open(basic, "/", { history: createBrowserHistory() });
    router.dispose();
    expect(added).toHaveBeenCalled();
    expect(removed.mock.calls).toEqual(added.mock.calls);
    expect([await router.navigate(-1), text()]).toEqual([false, "/"]);
  });

  test("after dispose is aborted, and none starts", async () => {
    vi.useFakeTimers();
    const slow = slowRoute("/slow");
    const { router, address } = open({ ...basic, slow: slow.route });
    const preloading = slow.route.preload({ urlHash: "x", queryParams: {} });
    const done = router.navigate("/slow");
    router.dispose();
    expect([
      await done,
      await preloading,
      slow.calls[0].signal.aborted,
      vi.getTimerCount(),
    ]).toEqual([false, undefined, true, 0]);
    expect([await router.navigate("/a"), address()]).toEqual([false, "/"]);
  });
});
