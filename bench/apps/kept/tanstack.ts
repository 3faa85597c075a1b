import {
  createMemoryHistory,
  createRootRoute,
  createRoute,
  createRouter,
  Link,
  RouterProvider,
} from "@tanstack/react-router";
import { Fragment, createElement as h, type ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { pageOf } from "../harness.ts";
import { exposeList } from "./list.ts";

exposeList((element, loader) => {
  const root = createRootRoute();
  const item = createRoute({
    getParentRoute: () => root,
    path: "/items/$id",
    component: (): ReactNode => pageOf<ReactNode>(h, 0, (item.useParams() as { id: string }).id),
  });
  const row = (id: string): ReactNode =>
    h("li", { key: id }, h(Link, { to: "/items/$id", params: { id } } as never, `Item ${id}`));
  const list = createRoute({
    getParentRoute: () => root,
    path: "/",
    staleTime: Infinity,
    loader,
    component: (): ReactNode =>
      h(
        Fragment,
        null,
        h("h1", null, "List"),
        h("ul", null, (list.useLoaderData() as string[]).map(row)),
      ),
  });
  const history = createMemoryHistory();
  const router = createRouter({ routeTree: root.addChildren([list, item]), history });
  createRoot(element).render(h(RouterProvider, { router }));
  return {
    open: (id) => router.navigate({ to: "/items/$id", params: { id } } as never),
    back: () => history.back(),
  };
});
