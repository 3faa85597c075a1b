import { h, options, render } from "preact";
import { createRoute, Router } from "preact-signpost";
import * as z from "zod/mini";
import { nextFrame, range } from "./harness.ts";

export interface QueryWrite {
  pages: number;
  readers: number;
  links: number;
  time: number;
}

let counts = { pages: 0, readers: 0, links: 0 };
const next = options.vnode;
options.vnode = (vnode) => {
  if (vnode.type === "a") counts.links++;
  next?.(vnode);
};

function Reader({ name }: { name: string }): string {
  counts.readers++;
  return `${name}=${list.useQuerySignal(name).value} `;
}
const keys = range(100).map((n) => `k${n}`);
const item = createRoute({ routePattern: "/item/[id]", renderComponent: () => null });
const list = createRoute({
  routePattern: "/section0/start",
  searchParamsValidator: z.object(
    Object.fromEntries(keys.map((key) => [key, z._default(z.number(), 0)])),
  ),
  renderComponent() {
    counts.pages++;
    return [
      keys.map((name) => h(Reader, { name })),
      range(500).map((n) => h(item.Link, { id: `${n}`, activeClass: "on" })),
    ];
  },
});

/**
 * Changes one key at a time on a page with 100 query signals and 500 links, and counts what
 * renders.
 */
async function measure(): Promise<QueryWrite[]> {
  render(h(Router, { routes: { list, item } }), document.body);

  const writes: QueryWrite[] = [];
  for (let value = 1; value <= 40; value++) {
    await nextFrame();
    counts = { pages: 0, readers: 0, links: 0 };
    const start = performance.now();
    await list.setQueryParams({ k7: value });
    writes.push({ ...counts, time: (performance.now() - start) * 1000 });
    if (!document.body.textContent.includes(`k7=${value} `)) {
      throw new Error("The page did not follow.");
    }
  }
  return writes;
}

Object.assign(window, { measure });
