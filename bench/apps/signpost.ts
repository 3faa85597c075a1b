import { h, render, type VNode } from "preact";
import { createRoute, Router } from "preact-signpost";
import { expose, pageOf, range } from "./harness.ts";

expose((root, scenario) => {
  const routes = range(scenario.routes).map((n) =>
    createRoute({
      routePattern: `/section${n}/[id]` as "/section/[id]",
      renderComponent: ({ id }) => pageOf<VNode>(h as never, n, id),
    }),
  );
  const links = routes
    .slice(0, scenario.links)
    .map((route, n) => h(route.Link, { id: "x", activeClass: "on" }, n));
  render(
    [
      h("main", null, h(Router, { routes: Object.fromEntries(routes.entries()) })),
      h("nav", null, links),
    ],
    root,
  );

  // Scroll and focus are handled after the DOM changes, so the promise is timed too.
  return (section, id) => routes[section]?.routeTo({ id });
});
