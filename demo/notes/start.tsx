import { hydrate } from "preact";
import { createRouter } from "preact-signpost";
import { App } from "./App.tsx";
import { routes } from "./routes.tsx";

/** Takes over the HTML in the browser. */
export async function start(): Promise<void> {
  const data = document.getElementById("router-data")?.textContent;
  const router = createRouter({ routes, hydrate: data && JSON.parse(data) });
  await router.load();
  hydrate(<App router={router} />, document.getElementById("app") as HTMLElement);
}
