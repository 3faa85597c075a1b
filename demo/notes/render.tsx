import { renderToString } from "preact-render-to-string";
import { createMemoryHistory, createRouter, dehydrate, type LoadResult } from "preact-signpost";
import { App } from "./App.tsx";
import { routes } from "./routes.tsx";

/** Renders one address, with a router of its own. */
export async function render(url: string): Promise<LoadResult & { html: string }> {
  const router = createRouter({ routes, history: createMemoryHistory(url) });
  const result = await router.load();
  const app = renderToString(<App router={router} />);
  const data = `<script type="application/json" id="router-data">${dehydrate(router)}</script>`;
  return { ...result, html: `<div id="app">${app}</div>${data}` };
}
