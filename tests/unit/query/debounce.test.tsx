import { createLayout, navigate, useBlocker } from "preact-signpost";
import { beforeEach, describe, expect, test, vi } from "vitest";
import * as z from "zod";
import { open, page } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";

beforeEach(() => vi.useFakeTimers());
const wait = (ms) => vi.advanceTimersByTimeAsync(ms);

function listApp(href = "/?page=3") {
  const signals = {};
  const loader = vi.fn();
  const parent = createLayout({
    routePattern: "/",
    searchParamsValidator: z.object({ q: z.string().min(2).optional() }),
    renderComponent({ children }) {
      signals.outer = parent.useQuerySignal("q");
      return children;
    },
  });
  const list = page("/", {
    parent,
    searchParamsValidator: z.object({ page: z.number().default(1), sort: z.string().optional() }),
    loader,
    renderComponent({ queryParams }) {
      useBlocker(() => signals.isDirty);
      signals.q = list.useQuerySignal("q", { debounce: 250, reset: ["page"] });
      signals.quick = list.useQuerySignal("q", { debounce: 50 });
      signals.pushed = list.useQuerySignal("q", { replace: false });
      signals.plain = list.useQuerySignal("q");
      signals.sort = list.useQuerySignal("sort", { reset: ["page", "q"] });
      signals.page = list.useQuerySignal("page", { replace: false });
      return `${queryParams.q} ${queryParams.page}`;
    },
  });
  const app = open({ list, other: page("/other", { parent }) }, href);
  loader.mockClear();
  return { ...app, list, parent, signals, loader };
}

test("the signals hold each write at once, and the rest follows once after the quiet time", async () => {
  const { signals, address, loader, text } = listApp();
  for (const typed of ["la", "lak", "lake"]) {
    signals.q.value = typed;
    expect([signals.q.value, signals.plain.value, signals.outer.value]).toEqual(
      Array(3).fill(typed),
    );
    await wait(249);
  }
  expect([address(), text()]).toEqual(["/?page=3", "undefined 3"]);
  await wait(1);
  expect([address(), text(), loader.mock.calls.length]).toEqual(["/?q=lake", "lake 1", 1]);
});

test("options belong to the call, which gives the same signal on each render", async () => {
  const { signals, address } = listApp();
  const { q } = signals;
  q.value = "waiting";
  signals.plain.value = "now";
  expect(address()).toBe("/?page=3&q=now");
  await wait(1000);
  expect([signals.q === q, q.value, address()]).toEqual([true, "now", "/?page=3&q=now"]);
});

test("replace: false adds an entry, and reset empties other signals in the same write", async () => {
  const { signals, address, loader } = listApp("/?q=lake");
  signals.page.value = 2;
  signals.sort.value = "name";
  expect([address(), signals.page.value, signals.q.value]).toEqual(["/?sort=name", 1, undefined]);
  expect(loader).toHaveBeenCalledTimes(2);
  await navigate(-1);
  expect(address()).toBe("/?q=lake");
});

describe("the value that waits, written again", () => {
  test.each(["plain", "outer"])(
    "through the signal %s goes at once, with its reset",
    async (name) => {
      const { signals, address, loader } = listApp();
      signals.q.value = "lake";
      signals[name].value = "lake";
      expect(address()).toBe("/?q=lake");
      await wait(1000);
      expect([address(), signals.q.value, loader.mock.calls.length]).toEqual([
        "/?q=lake",
        "lake",
        1,
      ]);
    },
  );

  test("has the options of that signal too", async () => {
    const { signals, address } = listApp();
    signals.q.value = "lake";
    signals.pushed.value = "lake";
    await navigate(-1);
    expect(address()).toBe("/?page=3");
  });

  test.each([
    ["quick", 50],
    ["q", 150],
  ])("through the signal %s goes after %i ms more", async (name, ms) => {
    const { signals, address } = listApp();
    signals.q.value = "lake";
    await wait(100);
    signals[name].value = "lake";
    await wait(ms - 1);
    expect(address()).toBe("/?page=3");
    await wait(1);
    expect(address()).toBe("/?q=lake");
  });

  test("is no write once it has gone", async () => {
    const { signals, router } = listApp();
    signals.q.value = "lake";
    await wait(250);
    const heard = vi.fn();
    router.onNavigated(heard);
    signals.pushed.value = "lake";
    await wait(1000);
    expect(heard).not.toHaveBeenCalled();
  });
});

describe("while a value waits", () => {
  test.each([
    [
      "a write of another key",
      ({ list }) => list.setQueryParams({ sort: "a" }),
      "/?q=lake&sort=a",
      "lake",
    ],
    ["a write of its reset key", ({ signals }) => signals.page.value++, "/?page=4&q=lake", "lake"],
    [
      "a write of its own key",
      ({ parent }) => parent.setQueryParams({ q: "sea" }),
      "/?q=sea",
      "sea",
    ],
    [
      "a write that resets it",
      ({ signals }) => Object.assign(signals.sort, { value: "a" }),
      "/?sort=a",
      undefined,
    ],
    [
      "a function",
      ({ list }) => list.setQueryParams(({ q }) => ({ sort: q })),
      "/?q=lake&sort=lake",
      "lake",
    ],
  ])("%s takes it along", async (_, write, href, held) => {
    const app = listApp();
    app.signals.q.value = "lake";
    write(app);
    expect(app.address()).toBe(href);
    await wait(1000);
    expect([app.address(), app.signals.q.value, app.loader.mock.calls.length]).toEqual([
      href,
      held,
      1,
    ]);
  });

  test("an invalid one is left behind with its reset, and stays in the signal", async () => {
    const { signals, list, address } = listApp();
    signals.q.value = "l";
    await list.setQueryParams({ sort: "a" });
    await wait(1000);
    expect([address(), signals.q.value]).toEqual(["/?page=3&sort=a", "l"]);
  });

  test.each([
    ["a reload", ({ router }) => router.reload(), "/?q=lake"],
    ["a hash change", () => navigate("#x"), "/?q=lake#x"],
    [
      "a write that is refused",
      ({ list }) => list.setQueryParams({ page: Number.NaN }),
      "/?q=lake",
    ],
    [
      "a blocked link",
      ({ signals }) => Object.assign(signals, { isDirty: true }) && void navigate("/other"),
      "/?q=lake",
    ],
  ])("%s leaves it waiting", async (_, act, href) => {
    const app = listApp();
    app.signals.q.value = "lake";
    await act(app);
    await flush();
    expect([app.address().includes("lake"), app.signals.q.value]).toEqual([false, "lake"]);
    await wait(250);
    expect(app.address()).toBe(href);
  });

  test.each(["/other", "/?page=2", "/?page=3"])("a link to %s drops it", async (href) => {
    const { signals, address } = listApp();
    signals.q.value = "lake";
    await navigate(href);
    expect(signals.outer.value).toBeUndefined();
    await wait(1000);
    expect(address()).toBe(href);
  });

  test("dispose removes its timer", () => {
    const { signals, router } = listApp();
    const before = vi.getTimerCount();
    signals.q.value = "lake";
    router.dispose();
    expect(vi.getTimerCount()).toBeLessThanOrEqual(before);
  });
});

test("a draft gives way to a link where a codec keeps its key under another name", async () => {
  const searchParamsValidator = z.codec(z.object({ s: z.string() }), z.object({ q: z.string() }), {
    decode: ({ s }) => ({ q: s }),
    encode: ({ q }) => ({ s: q }),
  });
  let q;
  const route = page("/", {
    searchParamsValidator,
    renderComponent() {
      q = route.useQuerySignal("q");
    },
  });
  const { address } = open({ route }, "/?s=a");
  q.value = "b";
  expect(address()).toBe("/?s=b");
  await navigate("/?s=c");
  expect(q.value).toBe("c");
});
