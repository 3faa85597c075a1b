import { createAsyncRoute, createLayout, navigate } from "preact-signpost";
import { describe, expect, test, vi } from "vitest";
import { open, page } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";
import { slowRoute } from "../../support/slow-routes.tsx";

describe("the pending view", () => {
  const parent = createLayout({
    routePattern: "/in",
    renderComponent: ({ children }) => ["shell ", children],
    renderPending: () => "layout's",
  });

  test.each([
    ["the route's", { parent, renderPending: () => "own" }, "/in/slow", "shell own"],
    ["else its layout's", { parent }, "/in/slow", "shell layout's"],
    ["else the router's", {}, "/slow", "router's"],
  ])("shows after 200 ms: %s", async (_, options, href, expected) => {
    vi.useFakeTimers();
    const slow = slowRoute("/slow", options);
    const { text } = open({ index: page("/", { parent }), slow: slow.route }, "/in", {
      view: { renderPending: () => "router's" },
    });
    navigate(href);
    await vi.advanceTimersByTimeAsync(199);
    expect(text()).toBe("shell /");
    await vi.advanceTimersByTimeAsync(1);
    expect(text()).toBe(expected);
    await navigate("/in");
    expect(text()).toBe("shell /");
  });

  test.each([
    ["the layout's while that is slow", () => deferred().promise, "layout's"],
    ["else the page's", () => {}, "own"],
  ])("on entering a layout is %s", (_, loader, expected) => {
    const parent = createLayout({
      routePattern: "/",
      loader,
      renderComponent: () => null,
      renderPending: () => "layout's",
    });
    expect(
      open({ slow: slowRoute("/", { parent, renderPending: () => "own" }).route }).text(),
    ).toBe(expected);
  });

  test("shows at once on the first load", () => {
    const map = createAsyncRoute({
      routePattern: "/",
      renderComponent: () => deferred().promise,
      renderPending: () => "wait",
    });
    expect(open({ map }).text()).toBe("wait");
  });

  test("does not replace a page that only reloads, nor appear where there is none", async () => {
    vi.useFakeTimers();
    const slow = slowRoute("/", { renderPending: () => "wait" });
    const { router, text } = open({ slow: slow.route, bare: slowRoute("/bare").route });
    slow.calls[0].resolve();
    await flush();
    for (const start of [router.reload, () => navigate("/bare")]) {
      start();
      await vi.advanceTimersByTimeAsync(1000);
      expect(text()).toBe("/");
    }
  });
});
