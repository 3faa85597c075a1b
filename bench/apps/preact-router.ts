import { h, render, type VNode } from "preact";
import { Router, route } from "preact-router";
import { Link } from "preact-router/match";
import { expose, pageOf, range } from "./harness.ts";

expose((root, scenario) => {
  const routes = range(scenario.routes).map((n) =>
    h(({ id }: { id?: string; path: string }) => pageOf<VNode>(h as never, n, id), {
      path: `/section${n}/:id`,
    }),
  );
  const links = range(scenario.links).map((n) =>
    h(Link as never, { href: `/section${n}/x`, activeClassName: "on" } as never, n),
  );
  render([h("main", null, h(Router as never, null, routes)), h("nav", null, links)], root);
  return (section, id) => void route(`/section${section}/${id}`);
});
