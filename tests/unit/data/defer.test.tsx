import { defer, navigate, redirect } from "preact-signpost";
import { expect, test, vi } from "vitest";
import { open, page } from "../../support/app.tsx";
import { deferred, flush } from "../../support/async.ts";
import { cachedApp } from "../../support/cached-app.tsx";

test.each([
  ["resolve", "text", { status: "done", value: "text" }],
  ["reject", redirect("/other"), { status: "failed", error: redirect("/other") }],
])(
  "the page does not wait for a part, and on %s only its readers render",
  async (how, value, state) => {
    const slow = deferred();
    const part = defer(slow.promise);
    const Reader = ({ part }) => part.value.status;
    const renderComponent = vi.fn(({ loaderData }) => <Reader part={loaderData.part} />);
    const { text, address } = open({
      home: page("/", { loader: () => ({ part }), renderComponent }),
    });
    expect(text()).toBe("pending");
    slow[how](value);
    await flush();
    expect([text(), part.value, address()]).toEqual([state.status, state, "/"]);
    expect(renderComponent).toHaveBeenCalledOnce();
    expect(() => Object.assign(part, { value: 1 })).toThrow();
  },
);

test.each([
  ["its page is left", () => navigate("/other"), true],
  ["it is loaded again", (router) => router.reload(), true],
  ["only the hash changes", () => navigate("#x"), false],
])(
  "with a part pending, however deep, the signal's abort when %s is %s",
  async (_, act, aborted) => {
    const loader = vi.fn(() => ({ list: [{ part: defer(deferred().promise) }] }));
    const { router } = open({ home: page("/", { loader }), other: page("/other") });
    await act(router);
    expect(loader.mock.calls[0][1].signal.aborted).toBe(aborted);
  },
);

test("with no part pending, leaving aborts nothing", async () => {
  const loader = vi.fn(() => ({ part: defer(Promise.resolve()) }));
  open({ home: page("/", { loader }), other: page("/other") });
  await flush();
  await navigate("/other");
  expect(loader.mock.calls[0][1].signal.aborted).toBe(false);
});

test("a cache keeps a pending part going until it drops the data", async () => {
  const { fill, calls, cache } = cachedApp({ staleTime: 1000 });
  await fill("/a", { part: defer(deferred().promise) });
  expect(calls[0].signal.aborted).toBe(false);
  await cache.clear();
  expect(calls[0].signal.aborted).toBe(true);
});

test("a refresh aborts the pending part of the data that it replaces", async () => {
  const { fill, calls, answer } = cachedApp();
  await fill("/a", { part: defer(deferred().promise) });
  await navigate("/a");
  await answer({ part: defer(deferred().promise) });
  expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, false]);
});

test("a cache does not hand back data with a part that failed", async () => {
  const { fill, router } = cachedApp({ staleTime: 1000 });
  await fill("/a", { part: defer(Promise.reject(new Error("down"))) });
  navigate("/a");
  expect(router.pending.value.href).toBe("/a");
});
