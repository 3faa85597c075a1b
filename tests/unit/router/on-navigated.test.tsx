import { useLayoutEffect } from "preact/hooks";
import { navigate, Router, RouterProvider, redirect, useBlocker, useRouter } from "preact-signpost";
import { expect, test, vi } from "vitest";
import { captureErrors, makeRouter, mount, page, thrower } from "../../support/app.tsx";
import { flush } from "../../support/async.ts";

const routes = {
  home: page("/", { title: "Home" }),
  item: page("/item/[id]", { loader: async () => {}, title: ({ id }) => id }),
  old: page("/old", { guard: thrower(redirect("/item/new")) }),
  broken: page("/broken", { renderComponent: thrower(1), renderError: () => "failed" }),
  form: page("/form", { renderComponent: () => useBlocker(true)?.cancel() }),
};

/** Loads first and mounts later, as a hydrating app does. */
async function watchedApp(href) {
  const { router } = makeRouter(routes, href);
  const events = [];
  const stop = router.onNavigated(({ location, from, ...rest }) =>
    events.push({
      href: location.href,
      from: from?.href,
      ...rest,
      seen: `${app.text()} ${document.title}`,
    }),
  );
  await router.load();
  await flush();
  const app = mount(
    <RouterProvider router={router}>
      <Router>none</Router>
    </RouterProvider>,
  );
  await flush();
  return { router, events, stop };
}

test("the first load is reported once it is in the DOM, and not its redirect", async () => {
  expect((await watchedApp("/old")).events).toEqual([
    {
      href: "/item/new",
      type: "load",
      status: 200,
      pattern: "/item/[id]",
      title: "new",
      seen: "/item/[id] new",
    },
  ]);
});

test.each([
  [() => navigate("/item/1"), { href: "/item/1", from: "/", type: "push", seen: "/item/[id] 1" }],
  [() => navigate("/old"), { href: "/item/new", from: "/", type: "push" }],
  [() => navigate("?x", { replace: true }), { type: "replace" }],
  [() => navigate("/"), { type: "replace" }],
  [() => navigate(0), { type: "reload", from: "/" }],
  [() => navigate("/none"), { status: 404, pattern: undefined }],
  [() => navigate("/broken"), { status: 500, pattern: "/broken" }],
])("%s is reported before its promise resolves", async (act, expected) => {
  const { events } = await watchedApp("/");
  await act();
  expect(events.slice(1)).toMatchObject([expected]);
});

test("each commit is reported, but nothing silent, superseded or blocked", async () => {
  const { events } = await watchedApp("/");
  navigate("/item/superseded");
  navigate("/?a");
  await navigate("/?b");
  await navigate(-1);
  await navigate("/form");
  await navigate(-1);
  await navigate("?silent", { silent: true });
  await flush();
  expect(events.map(({ type, href }) => `${type} ${href}`)).toEqual([
    "load /",
    "push /?a",
    "push /?b",
    "traverse /?a",
    "push /form",
  ]);
});

test("a listener that throws is logged, and the undo removes one", async () => {
  const errors = captureErrors();
  const { router, events, stop } = await watchedApp("/");
  const after = vi.fn();
  router.onNavigated(thrower("listener"));
  router.onNavigated(after);
  stop();
  await navigate("/item/1");
  expect([events.length, after.mock.calls.length, errors()]).toEqual([1, 1, ["listener"]]);
});

test("a layout effect of the first page is in time for the first load", async () => {
  const listener = vi.fn();
  function Page() {
    const router = useRouter();
    useLayoutEffect(() => router.onNavigated(listener), [router]);
  }
  mount(<Router routes={{ home: page("/", { renderComponent: Page }) }} />);
  await flush();
  expect(listener.mock.calls).toMatchObject([[{ type: "load" }]]);
});
