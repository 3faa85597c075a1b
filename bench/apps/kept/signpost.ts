import { h, render, type VNode } from "preact";
import {
  createKeepAlive,
  createMemoryHistory,
  createRoute,
  createRouter,
  Router,
  RouterProvider,
} from "preact-signpost";
import { pageOf } from "../harness.ts";
import { exposeList } from "./list.ts";

exposeList((root, loader) => {
  const item = createRoute({
    routePattern: "/items/[id]",
    renderComponent: ({ id }) => pageOf<VNode>(h as never, 0, id),
  });
  const row = (id: string) => h("li", { key: id }, h(item.Link, { id }, `Item ${id}`));
  const list = createRoute({
    routePattern: "/",
    keepAlive: createKeepAlive(),
    loader,
    renderComponent: ({ loaderData }) => [
      h("h1", null, "List"),
      h("ul", null, loaderData.map(row)),
    ],
  });
  const router = createRouter({ routes: { list, item }, history: createMemoryHistory() });
  render(h(RouterProvider, { router }, h(Router, {})), root);
  return { open: (id) => item.routeTo({ id }), back: () => router.navigate(-1) };
});
