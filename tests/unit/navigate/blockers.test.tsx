import { signal } from "@preact/signals";
import { navigate, redirect, useBlocker } from "preact-signpost";
import { expect, test, vi } from "vitest";
import { captureErrors, open, page, thrower } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";

/** At `/form`, two entries after `/`, with one blocker for each of `whens`. */
async function formApp(whens, options) {
  const held = [];
  const renderComponent = () => {
    held.splice(0, Infinity, ...whens.map(useBlocker));
    return "form";
  };
  const routes = {
    home: page("/"),
    a: page("/a"),
    form: page("/form", { renderComponent, ...options }),
  };
  const app = open(routes);
  await navigate("/a");
  await navigate("/form");
  return { ...app, held };
}

test.each([
  ["/a", "/a"],
  [-2, "/"],
])("going to %s waits: cancel stays, and proceed goes", async (to, path) => {
  const { held, address, text, router } = await formApp([true]);
  expect(held).toEqual([null]);
  for (const [answer, expected] of [
    ["cancel", [false, "/form", "form"]],
    ["proceed", [true, path, path]],
  ]) {
    const done = navigate(to);
    await flush();
    expect([held[0].to.pathname, address(), router.pending.value]).toEqual([
      path,
      "/form",
      undefined,
    ]);
    held[0][answer]();
    expect([await done, address(), text()]).toEqual(expected);
  }
});

test("a signal or function is read at the moment of leaving", async () => {
  const isDirty = signal(true);
  const when = vi.fn((to) => to.pathname === "/");
  await formApp([isDirty, when]);
  isDirty.value = false;
  expect(await navigate("/a")).toBe(true);
  expect(when.mock.calls).toEqual([[expect.objectContaining({ href: "/a" })]]);
});

test.each([
  ["a query change", () => navigate("?x=1#y")],
  ["ignoreBlockers", () => navigate("/a", { ignoreBlockers: true })],
  ["Back with ignoreBlockers", () => navigate(-1, { ignoreBlockers: true })],
])("%s is not held", async (_, act) => {
  await formApp([true]);
  expect(await act()).toBe(true);
});

test("a reload that redirects is not held, but a query change that does is", async () => {
  const guard = vi.fn();
  const searchParamsValidator = { "~standard": { validate: (value) => ({ value }) } };
  const { router, held, text } = await formApp([true], { guard, searchParamsValidator });
  guard.mockImplementation(thrower(redirect("/a")));
  const done = navigate("?x=1");
  await flush();
  held[0].cancel();
  expect([await done, await router.reload(), text()]).toEqual([false, true, "/a"]);
});

test("each blocker is asked in turn", async () => {
  const { held } = await formApp([true, true]);
  const done = navigate("/a");
  await flush();
  expect(held[1]).toBeNull();
  held[0].proceed();
  await flush();
  held[1].proceed();
  expect(await done).toBe(true);
});

test("a newer navigation takes the held one's place, and a query change does not", async () => {
  const { held, address } = await formApp([true]);
  const first = navigate("/a");
  await flush();
  const stale = held[0];
  const second = navigate("/");
  await navigate("?x=1", { replace: true });
  stale.proceed();
  expect([await first, address()]).toEqual([false, "/form?x=1"]);
  held[0].proceed();
  expect([await second, address()]).toEqual([true, "/"]);
});

test("unmounting cancels what is held", async () => {
  const { rerender } = await formApp([true]);
  const done = navigate("/a");
  rerender(null);
  expect(await done).toBe(false);
});

test("a blocker that throws is logged, and traps nobody", async () => {
  const errors = captureErrors();
  await formApp([thrower(new Error("when"))]);
  expect([await navigate(-1), errors()]).toEqual([true, ["Error: when"]]);
});
