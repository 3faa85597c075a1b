import { navigate, redirect } from "preact-signpost";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { captureErrors, makeRouter, open, page } from "../../support/app.tsx";

beforeEach(() => void vi.useFakeTimers());

const wait = (ms) => vi.advanceTimersByTimeAsync(ms);
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const taking = (pattern, ms, then, options) =>
  page(pattern, { loader: () => sleep(ms).then(then), ...options });
const fail = (value) => () => Promise.reject(value);

const routes = {
  home: page("/"),
  instant: page("/instant"),
  quick: taking("/quick", 50),
  slow: taking("/slow", 300),
  slower: taking("/slower", 1000),
  own: taking("/own", 300, undefined, { renderPending: () => "own wait" }),
  moved: taking("/moved", 250, fail(redirect("/quick"))),
  broken: taking("/broken", 300, fail(new Error("down"))),
};
const view = { renderPending: () => "wait", renderError: () => "error" };

/** Each text that is shown in the next two seconds, by the time at which it appears. */
async function timeline({ text }) {
  const seen = {};
  for (let ms = 0, last; ms <= 2000; ms += 10) {
    await wait(ms && 10);
    if (text() !== last) seen[ms] = text();
    last = text();
  }
  return seen;
}

test.each([
  [{}, "/slow", { 0: "/", 200: "wait", 300: "/slow" }],
  [{ pendingDelay: 0 }, "/quick", { 0: "wait", 50: "/quick" }],
  [{ pendingDelay: 0, pendingMinimum: 500 }, "/instant", { 0: "/instant" }],
  [{ pendingDelay: 500 }, "/slow", { 0: "/", 300: "/slow" }],
  [{ pendingDelay: 500 }, "/slower", { 0: "/", 500: "wait", 1000: "/slower" }],
  [{ pendingDelay: Infinity }, "/slower", { 0: "/", 1000: "/slower" }],
  [{ pendingDelay: 2 ** 40 }, "/slower", { 0: "/", 1000: "/slower" }],
  [{ pendingMinimum: 500 }, "/quick", { 0: "/", 50: "/quick" }],
  [{ pendingMinimum: 500 }, "/slow", { 0: "/", 200: "wait", 700: "/slow" }],
  [{ pendingMinimum: 500 }, "/slower", { 0: "/", 200: "wait", 1000: "/slower" }],
  [{ pendingMinimum: 500 }, "/moved", { 0: "/", 200: "wait", 700: "/quick" }],
  [{ pendingMinimum: 500 }, "/broken", { 0: "/", 200: "wait", 700: "error" }],
])("with %o, a navigation to %s shows %o", async (options, href, expected) => {
  const app = open(routes, "/", { view, ...options });
  const done = navigate(href);
  expect(await timeline(app)).toEqual(expected);
  expect(await done).toBe(true);
});

test.each([
  [{ pendingDelay: Infinity }, view, { 0: "wait", 300: "/slow" }],
  [{ pendingMinimum: 500 }, view, { 0: "wait", 500: "/slow" }],
  [{ pendingMinimum: 500 }, {}, { 0: "", 300: "/slow" }],
])("with %o and %o, the first load shows %o", async (options, view, expected) => {
  expect(await timeline(open(routes, "/slow", { view, ...options }))).toEqual(expected);
});

describe("pendingMinimum", () => {
  test.each([
    ["/instant", { 0: "/instant" }],
    ["/quick", { 0: "wait", 50: "/quick" }],
    ["/slow?again", { 0: "wait", 300: "/slow" }],
    ["/own", { 0: "wait", 200: "own wait", 1200: "/own" }],
  ])("of an earlier navigation does not hold up one to %s", async (href, expected) => {
    const app = open(routes, "/", { view, pendingMinimum: 1000 });
    const first = navigate("/slow");
    await wait(350);
    navigate(href);
    expect(await timeline(app)).toEqual(expected);
    expect(await first).toBe(false);
  });

  test("keeps the navigation pending, and the address as it was", async () => {
    const { router, address } = open(routes, "/", { view, pendingMinimum: 500 });
    navigate("/slow");
    await wait(699);
    expect([router.pending.value.href, address()]).toEqual(["/slow", "/"]);
  });

  test("holds nothing where the old page stayed for want of a pending view", async () => {
    const app = open(routes, "/", { pendingMinimum: 500 });
    navigate("/slow");
    expect(await timeline(app)).toEqual({ 0: "/", 300: "/slow" });
  });

  test("does not hold up a load() that nothing renders yet", async () => {
    const loaded = vi.fn();
    makeRouter(routes, "/own", { pendingMinimum: 5000 }).router.load().then(loaded);
    await wait(300);
    expect(loaded).toHaveBeenCalled();
  });

  test("leaves no timer behind a router that is disposed", async () => {
    const errors = captureErrors();
    const { router } = open(routes, "/", { view, pendingMinimum: 500 });
    const done = navigate("/slow");
    await wait(400);
    router.dispose();
    expect([await done, vi.getTimerCount(), errors()]).toEqual([false, 0, []]);
  });
});

test.each([
  [{ pendingDelay: -1 }, "pendingDelay must be a number of milliseconds, and not -1."],
  [{ pendingDelay: "200" }, 'pendingDelay must be a number of milliseconds, and not "200".'],
  [{ pendingDelay: NaN }, "pendingDelay must be a number of milliseconds, and not NaN."],
  [
    { pendingMinimum: Infinity },
    "pendingMinimum must be a number of milliseconds, and not Infinity.",
  ],
])("%o is refused", (options, message) => {
  expect(() => makeRouter(routes, "/", options)).toThrow(message);
});
