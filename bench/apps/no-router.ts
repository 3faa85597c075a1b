import { type ComponentChildren, h, render, type VNode } from "preact";
import { useState } from "preact/hooks";
import { type Go, pageOf, range, type Scenario } from "./harness.ts";

// No router: a state change that renders the page, beside links that never change.
let show: (page: { section: number; id: string }) => void;

function Page({ section, id }: { section: number; id: string }): VNode {
  return pageOf<VNode>(h as never, section, id);
}

function Current(): ComponentChildren {
  const [page, setPage] = useState({ section: 0, id: "start" });
  show = setPage;
  return h(Page, { key: page.section, ...page });
}

export function mountWithoutRouter(root: HTMLElement, { links }: Scenario): Go {
  const anchors = range(links).map((n) => h("a", { href: `/section${n}/x` }, n));
  render([h("main", null, h(Current, null)), h("nav", null, anchors)], root);
  return (section, id) => {
    history.pushState(null, "", `/section${section}/${id}`);
    show({ section, id });
    return undefined;
  };
}
