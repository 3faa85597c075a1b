import { renderToString } from "preact-render-to-string";
import {
  createMemoryHistory,
  createRouter,
  dehydrate,
  type LoadResult,
  type RouterInstance,
} from "preact-signpost";
import { App } from "./App.tsx";
import { routes } from "./routes.tsx";

interface Rendered extends LoadResult {
  router: RouterInstance;
  html: string;
}

/** Renders one address, with a router of its own. */
export async function render(url: string): Promise<Rendered> {
  const router = createRouter({ routes, history: createMemoryHistory(url) });
  const result = await router.load();
  const app = renderToString(<App router={router} />);
  const data = `<script type="application/json" id="router-data">${dehydrate(router)}</script>`;
  return { ...result, router, html: `<div id="app">${app}</div>${data}` };
}
