// Prints how many bytes stay for each link that came and went. Run in an app, with --expose-gc.
import { effect } from "@preact/signals";
import { h } from "preact";
import { renderToString } from "preact-render-to-string";
import { createMemoryHistory, createRoute, createRouter, RouterProvider } from "preact-signpost";

const item = createRoute({ routePattern: "/[id]", renderComponent: () => null });
const router = createRouter({ routes: { item }, history: createMemoryHistory() });
let count = 0;

function heapAfter(links) {
  for (const end = count + links; count < end; count++) {
    const link = h(item.Link, { id: `${count}` });
    effect(() => void renderToString(h(RouterProvider, { router }, link)))();
  }
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const warm = heapAfter(10_000);
console.log((heapAfter(20_000) - warm) / 20_000);
router.dispose();
