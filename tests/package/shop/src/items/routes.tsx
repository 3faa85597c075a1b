import { createRoute as page } from "preact-signpost";
import { report } from "../admin/routes.tsx";
import { get } from "../api.ts";
import { Blocker, blocking, lazyPage, shell } from "../shell/index.ts";

export const list = page({
  parent: shell,
  routePattern: "/",
  renderComponent: () => (
    <main>
      <h1>List</h1>
      <Blocker when={blocking.list} />
      {["1", "2", "3", "4"].map((id) => (
        <item.Link key={id} id={id} class="item">
          Item {id}
        </item.Link>
      ))}
      <broken.Link id="broken" preload={false}>
        Broken
      </broken.Link>
      <a href="/items/plain">Plain</a>
      <div style="height: 300vh" />
      <report.Link id="report">Report</report.Link>
      <div style="height: 300vh" />
    </main>
  ),
});

export const item = lazyPage({
  parent: shell,
  routePattern: "/items/[id]",
  earlyFetch({ id }: { id: string }, search): string[] {
    const tab = encodeURIComponent(search.get("tab") ?? "main");
    return [`${import.meta.env.BASE_URL}api/items/${id}?tab=${tab}`];
  },
  loader: ({ id }, { location }) => {
    const tab = encodeURIComponent(new URLSearchParams(location.search).get("tab") ?? "main");
    return get(`items/${encodeURIComponent(id)}?tab=${tab}`);
  },
  renderComponent: () => import("./Item.tsx").then((m) => <m.Item />),
});

export const broken = lazyPage({
  parent: shell,
  routePattern: "/broken",
  renderComponent: () => import("./Broken.tsx").then((m) => <m.Broken />),
});
