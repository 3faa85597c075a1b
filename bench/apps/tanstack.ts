import {
  createRootRoute,
  createRoute,
  createRouter,
  Link,
  Outlet,
  RouterProvider,
} from "@tanstack/react-router";
import { createElement as h, type ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { expose, pageOf, range } from "./harness.ts";

expose((element, scenario) => {
  const activeProps = { className: "on" };
  const links = range(scenario.links).map((n) =>
    h(Link, { key: n, to: `/section${n}/$id`, params: { id: "x" }, activeProps } as never, n),
  );
  const root = createRootRoute({
    component: () => [h("main", { key: 0 }, h(Outlet)), h("nav", { key: 1 }, links)],
  });
  const routes = range(scenario.routes).map((n) => {
    const component = (): ReactNode =>
      pageOf<ReactNode>(h, n, (route.useParams() as { id: string }).id);
    const route = createRoute({ getParentRoute: () => root, path: `/section${n}/$id`, component });
    return route;
  });
  const router = createRouter({ routeTree: root.addChildren(routes) });
  createRoot(element).render(h(RouterProvider, { router }));
  return (section, id) =>
    void router.navigate({
      to: `/section${section}/$id`,
      params: { id },
    } as never);
});
