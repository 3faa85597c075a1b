import { createHandler, type HandlerOptions } from "preact-signpost/server";
import { App } from "../notes/App.tsx";
import { routes } from "../notes/routes.tsx";

/** Production and development differ only in their template and manifest. */
export function handlerFor(
  options: Omit<HandlerOptions, "routes">,
): (request: Request) => Promise<Response> {
  return createHandler(<App />, { routes, ...options });
}
