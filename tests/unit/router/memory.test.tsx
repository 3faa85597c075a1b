import { setFlagsFromString } from "node:v8";
import {
  createLayout,
  createMemoryHistory,
  createRouter,
  getRouter,
  Router,
  RouterProvider,
} from "preact-signpost";
import { expect, test } from "vitest";
import * as z from "zod";
import { mount, open, page } from "../../support/app.tsx";
import { countAlive, flush, heapSize } from "../../support/async.ts";

// Optimised code comes and goes on the heap by some hundred kB, which would count as ours.
setFlagsFromString("--no-opt");
// happy-dom keeps a record of every look-up of the title or body, which would count as ours.
Object.defineProperties(document, { title: { value: "" }, body: { value: document.body } });

/** Routes that keep a weak reference to all the data and signals that they are given or give. */
function trackedRoutes() {
  const references = [];
  const loader = async (_, { signal }) => {
    const data = {};
    references.push(new WeakRef(data), new WeakRef(signal));
    return data;
  };
  const parent = createLayout({
    routePattern: "/",
    loader,
    renderComponent: ({ children }) => children,
  });
  const item = page("/[id]", {
    parent,
    loader,
    searchParamsValidator: z.object({ q: z.string().default("") }),
    renderComponent: ({ id }) => (
      <item.Link id={`${id}-next`}>{item.useQuerySignal("q")}</item.Link>
    ),
  });
  return { item, references };
}

test.each([
  ["navigations and preloads", true],
  ["preloads alone", false],
])("after 10,000 %s the router holds no more than after 100", async (_, navigates) => {
  const { item, references } = trackedRoutes();
  const { router, text } = open({ item }, "/start?q=shown");
  await router.load();
  expect(text()).toBe("shown");
  let count = 0;
  const measureAt = async (total) => {
    for (; count < total; count++) {
      await item.preload({ id: `preloaded-${count}` });
      if (navigates) await item.routeTo({ id: `visited-${count}` }, { replace: true });
    }
    const alive = await countAlive(references.splice(0));
    return { alive, heap: await heapSize() };
  };

  const early = await measureAt(100);
  const warm = await measureAt(2000);
  const late = await measureAt(10_000);
  expect(late.alive).toBeLessThanOrEqual(early.alive);
  // Keeping even a short string for each would show here.
  expect((late.heap - warm.heap) / 8000).toBeLessThan(10);
});

test("after dispose it holds nothing, even while the app holds it", async () => {
  const { item, references } = trackedRoutes();
  const router = createRouter({ routes: { item }, history: createMemoryHistory("/start") });
  const { rerender } = mount(
    <RouterProvider router={router}>
      <Router />
    </RouterProvider>,
  );
  await router.load();
  await item.preload({ id: "other" });
  rerender(null);
  router.dispose();
  await flush();
  expect(await countAlive(references)).toBe(0);
  expect(router.location.value.href).toBe("/start");
});

test("the default router holds nothing once its <Router> unmounts", async () => {
  const { item, references } = trackedRoutes();
  const { rerender } = mount(<Router routes={{ item }} />);
  await item.routeTo({ id: "1" });
  await item.preload({ id: "2" });
  rerender(null);
  expect(await countAlive(references)).toBe(0);
  expect(getRouter().location.value.href).toBe("/1");
});
