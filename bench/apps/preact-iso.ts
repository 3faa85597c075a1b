import { h, render, type VNode } from "preact";
import { LocationProvider, Route, Router, useLocation } from "preact-iso/router";
import { expose, pageOf, range } from "./harness.ts";

let route: (url: string) => void;

// It has no Link, so one component reads the location for all of them.
function Links({ count }: { count: number }): VNode {
  const location = useLocation();
  route = location.route;
  const links = range(count).map((n) => {
    const href = `/section${n}/x`;
    return h("a", { href, class: href === location.path ? "on" : undefined }, n);
  });
  return h("nav", null, links) as VNode;
}

expose((root, scenario) => {
  const routes = range(scenario.routes).map((n) =>
    h(Route<{ id?: string }>, {
      path: `/section${n}/:id`,
      component: ({ id }) => pageOf<VNode>(h as never, n, id),
    }),
  );
  render(
    h(
      LocationProvider,
      null,
      h("main", null, h(Router, null, routes)),
      h(Links, { count: scenario.links }),
    ),
    root,
  );
  return (section, id) => void route(`/section${section}/${id}`);
});
