// The two servers of `server.ts`. The argument says which one this process runs.
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { type ComponentChildren, h, type VNode } from "preact";
import { renderToString } from "preact-render-to-string";
import { FastResponse, toNodeHandler } from "srvx/node";
import { signpost } from "../production.ts";

const { assetsOf, createLayout, createMemoryHistory, createRoute, createRouter } = signpost;
const { dehydrate, Router, RouterProvider } = signpost;

const template = `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Notes</title></head><body><div id="app"></div></body></html>`;
const manifest = {};

const shell = createLayout({
  routePattern: "/",
  loader: async () => Array.from({ length: 20 }, (_, id) => ({ id: `${id}`, title: `Note ${id}` })),
  renderComponent: ({ loaderData, children }): ComponentChildren => [
    h(
      "nav",
      null,
      loaderData.map(({ id, title }) => h(Link as never, { id }, title)),
    ),
    h("main", null, children),
  ],
});
const note = createRoute({
  parent: shell,
  routePattern: "/notes/[id]",
  loader: async ({ id }) => ({ title: `Note ${id}`, text: "Trust the compass. ".repeat(50) }),
  title: ({ loaderData }) => loaderData.title,
  renderComponent: ({ loaderData: { title, text } }) =>
    h("article", null, h("h1", null, title), h("p", null, text)),
});
const routes = { note };
const Link: unknown = note.Link;

/** As `demo/server` was in 0.3. */
const byHand: RequestListener = async ({ url }, response) => {
  const router = createRouter({ routes, history: createMemoryHistory(url) });
  const { status, title } = await router.load();
  const app = renderToString(h(RouterProvider, { router }, h(Router, null)) as VNode);
  const data = `<script type="application/json" id="router-data">${dehydrate(router)}</script>`;
  const { scripts, styles } = assetsOf(router, manifest);
  const links = renderToString([...styles, ...scripts].map((href) => h("link", { href })) as never);
  const page = template
    .replace(/<title>.*<\/title>/, () => renderToString(h("title", null, title)))
    .replace("</head>", (tag) => links + tag)
    .replace('<div id="app">', (tag) => tag + app + data);
  response.writeHead(status, { "Content-Type": "text/html; charset=utf-8" }).end(page);
};

async function withHandler(): Promise<RequestListener> {
  const path = "../../dist/production/server/index.js";
  const { createHandler }: typeof import("preact-signpost/server") = await import(path);
  const handle = createHandler(h(Router, null), { routes, template, manifest });
  // As `demo/server` does.
  if (process.argv[2] === "fast-response") Object.assign(globalThis, { Response: FastResponse });
  return toNodeHandler(handle) as RequestListener;
}

const server = createServer(process.argv[2] === "by-hand" ? byHand : await withHandler());
server.listen(0, "127.0.0.1", () => process.send?.((server.address() as AddressInfo).port));
process.on("message", () => {
  const { user, system } = process.cpuUsage();
  process.send?.(user + system);
});
process.on("disconnect", () => process.exit());
