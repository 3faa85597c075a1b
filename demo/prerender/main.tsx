import { hydrateApp } from "preact-signpost";
import type { Prerendered } from "preact-signpost/server";
import { App } from "../notes/App.tsx";
import { routes } from "../notes/routes.tsx";

if (typeof window !== "undefined") hydrateApp(<App />, document.getElementById("app"), { routes });

/** The build calls this for each page. Importing on demand keeps it out of what browsers load. */
export async function prerender({ url }: { url: string }): Promise<Prerendered> {
  const { prerenderApp } = await import("preact-signpost/server");
  return prerenderApp(<App />, { routes, url });
}
