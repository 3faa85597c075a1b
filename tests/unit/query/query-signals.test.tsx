import { computed, effect, Signal } from "@preact/signals";
import { navigate } from "preact-signpost";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { flush } from "../../support/async.ts";
import { listApp, withLoader } from "../../support/list-app.tsx";

test("values that did not change keep their identity", async () => {
  const { seen } = listApp("/list/a?tag=a&day=2026-03-04&ids=12");
  await navigate("?tag[]=a&day=2026-03-04T00:00Z&ids=12&page=2");
  for (const key of ["tag", "day", "ids"]) expect(seen[1][key]).toBe(seen[0][key]);
  await navigate("?tag=b&day=2026-03-05&ids=13");
  expect(seen[2]).toMatchObject({ tag: ["b"], day: new Date("2026-03-05"), ids: new Set("13") });
});

describe("a query signal", () => {
  test("is a real signal that follows the address, and notifies for its own key alone", async () => {
    const { signals, address } = listApp("/list/a?tag=a");
    const doubled = computed(() => signals.page.value * 2);
    const onTag = vi.fn(() => void signals.tag.value);
    onTestFinished(effect(onTag));
    signals.page.value++;
    expect([signals.page instanceof Signal, doubled.value, address()]).toEqual([
      true,
      4,
      "/list/a?tag=a&page=2",
    ]);
    await navigate("?tag=a&page=5");
    expect([doubled.value, onTag.mock.calls.length]).toEqual([10, 1]);
  });

  test("holds each keystroke while a loader runs", async () => {
    const { signals, address, router } = listApp("/list/a", withLoader);
    await router.load();
    const held = [];
    onTestFinished(effect(() => void held.push(signals.q.value)));
    const typed = ["a", "ab", "abc", "abc ", "abc d"];
    for (const text of typed) {
      signals.q.value = text;
      await undefined;
    }
    await flush();
    expect([held, address()]).toEqual([[undefined, ...typed], "/list/a?q=abc%20d"]);
  });

  test.each([
    ["an invalid value", "a", "/list/a", "undefined"],
    ["a value that the schema trims", "abc ", "/list/a?q=abc%20", "abc"],
  ])("holds %s, also when another key changes", async (_, typed, href, shown) => {
    const { signals, address, text } = listApp();
    signals.q.value = typed;
    expect(address()).toBe(href);
    signals.page.value = 2;
    await flush();
    expect([signals.q.value, text()]).toEqual([typed, `${shown} 2`]);
  });

  test.each([
    ["a navigation", () => navigate("?q=other"), "other"],
    ["setQueryParams", ({ list }) => list.setQueryParams({ q: "other" }), "other"],
    [
      "clearing a key that never reached the address",
      ({ list }) => list.setQueryParams({ q: undefined }),
      undefined,
    ],
  ])("gives up its draft to %s", async (_, act, expected) => {
    const app = listApp();
    app.signals.q.value = "a";
    await act(app);
    expect(app.signals.q.value).toBe(expected);
  });

  test("of a page that was left neither changes nor writes", async () => {
    const { signals, address } = listApp("/list/a?page=2");
    const old = signals.page;
    await navigate("/list/b?page=3");
    expect([old.value, signals.page.value]).toEqual([2, 3]);
    old.value = 9;
    expect(address()).toBe("/list/b?page=3");
  });

  test("written in an effect does not subscribe it", async () => {
    const { signals } = listApp();
    const write = vi.fn(() => {
      signals.page.value = 2;
    });
    onTestFinished(effect(write));
    await navigate("?page=3");
    expect([signals.page.value, write.mock.calls.length]).toEqual([3, 1]);
  });
});
