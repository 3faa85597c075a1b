import {
  createRootRoute,
  createRoute,
  createRouter,
  Link,
  RouterProvider,
} from "@tanstack/react-router";
import { createElement as h, type ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { fetchItems, type Item, query, root } from "./shared.ts";

const top = createRootRoute();
const item = createRoute({
  getParentRoute: () => top,
  path: "/items/$id",
  component: (): ReactNode => h("h1", null, `Detail ${(item.useParams() as { id: string }).id}`),
});
const list = createRoute({
  getParentRoute: () => top,
  path: "/",
  validateSearch: query,
  loaderDeps: ({ search }) => search,
  loader: ({ deps }) => fetchItems(deps.page),
  component: (): ReactNode =>
    h(
      "ul",
      null,
      (list.useLoaderData() as Item[]).map(({ id, name }) =>
        h("li", { key: id }, h(Link, { to: "/items/$id", params: { id: `${id}` } } as never, name)),
      ),
    ),
});

const router = createRouter({ routeTree: top.addChildren([list, item]), scrollRestoration: true });
createRoot(root).render(h(RouterProvider, { router }));
