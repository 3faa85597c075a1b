import { createLayout, navigate } from "preact-signpost";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";
import { listApp, searchParamsValidator, withLoader } from "../../support/list-app.tsx";

describe("setQueryParams", () => {
  test("merges, and leaves other keys as they were spelt, with the hash and state", async () => {
    const { list, address, router } = listApp();
    await navigate("/list/a?utm_source=m+n&page=2&q=abc&flag#x", { historyState: 1 });
    expect(await list.setQueryParams({ page: 3, q: undefined, tag: ["it's"] })).toBe(true);
    expect([address(), router.location.value.state]).toEqual([
      "/list/a?utm_source=m+n&page=3&flag&tag=it%27s#x",
      1,
    ]);
  });

  test("replaces the entry unless told not to", async () => {
    const { list, address } = listApp();
    await list.setQueryParams({ page: 2 });
    await list.setQueryParams({ page: 3 }, { replace: false });
    expect([await navigate(-1), address(), await navigate(-1)]).toEqual([
      true,
      "/list/a?page=2",
      false,
    ]);
  });

  test.each([
    ["in one tick", {}],
    ["while a loader runs", withLoader],
  ])("builds on the writes before it, %s", async (_, options) => {
    const { list, address, router } = listApp("/list/a", options);
    await router.load();
    list.setQueryParams({ q: "abc" });
    list.setQueryParams(({ page }) => ({ page: page + 1 }));
    await list.setQueryParams(({ page }) => ({ page: page + 1 }));
    expect(address()).toBe("/list/a?q=abc&page=3");
  });

  test("keeps the entry that a link to the same path was about to add", async () => {
    const { list, address, router } = listApp("/list/a", withLoader);
    await router.load();
    navigate("?page=2");
    await list.setQueryParams({ q: "abc" });
    expect(address()).toBe("/list/a?page=2&q=abc");
    expect([await navigate(-1), address()]).toEqual([true, "/list/a"]);
  });

  test.each([
    ["the result is invalid", "/list/a", { q: "a" }],
    ["a value cannot be written", "/list/a", { page: Number.NaN }],
    ["the address would be too long", "/list/a", { q: "x".repeat(100_000) }],
    ["the route is not shown", "/other", { page: 2 }],
  ])("does nothing when %s", async (_, href, patch) => {
    const { list, address } = listApp(href);
    expect([await list.setQueryParams(patch), address()]).toEqual([false, href]);
  });

  test("does not interrupt a navigation to another path", async () => {
    const { list, address, slow, signals } = listApp();
    const done = navigate("/slow");
    signals.q.value = "abc";
    expect(await list.setQueryParams({ page: 2 })).toBe(false);
    slow.resolve();
    expect([await done, address()]).toEqual([true, "/slow"]);
  });

  test.each([{}, withLoader])("does not reach the next page", async (options) => {
    const { list, address, router } = listApp("/list/a", options);
    await router.load();
    list.setQueryParams({ page: 2 });
    await navigate("/other");
    await flush();
    expect(address()).toBe("/other");
  });

  test("with silent, later writes build on the page shown", async () => {
    const { list, address, text } = listApp();
    await list.setQueryParams({ q: "abc" }, { silent: true });
    expect([address(), text()]).toEqual(["/list/a?q=abc", "undefined 1"]);
    await list.setQueryParams({ page: 2 });
    expect(address()).toBe("/list/a?page=2");
  });

  test("on a layout keeps the page inside it and that page's keys", async () => {
    const parent = createLayout({
      routePattern: "/",
      searchParamsValidator,
      renderComponent: ({ children }) => children,
    });
    const { address } = open(
      { inner: page("/inner", { parent, searchParamsValidator: z.object({ n: z.number() }) }) },
      "/inner?n=1",
    );
    await parent.setQueryParams({ page: 2 });
    expect(address()).toBe("/inner?n=1&page=2");
  });
});
