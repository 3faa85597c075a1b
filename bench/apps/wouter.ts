import { h, render, type VNode } from "preact";
import { Link, Route, Router, Switch } from "wouter-preact";
import { navigate } from "wouter-preact/use-browser-location";
import { expose, pageOf, range } from "./harness.ts";

expose((root, scenario) => {
  const routes = range(scenario.routes).map((n) =>
    h(Route as never, { key: n, path: `/section${n}/:id` }, ({ id }: { id: string }) =>
      pageOf<VNode>(h as never, n, id),
    ),
  );
  const className = (isActive: boolean): string => (isActive ? "on" : "");
  const links = range(scenario.links).map((n) =>
    h(Link as never, { href: `/section${n}/x`, className } as never, n),
  );
  const children = [h("main", null, h(Switch, { children: routes })), h("nav", null, links)];
  render(h(Router, { children }), root);
  return (section, id) => void navigate(`/section${section}/${id}`);
});
