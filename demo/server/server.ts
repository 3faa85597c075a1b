import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { FastResponse, serve } from "srvx/node";
import { staticMiddleware } from "srvx/static";
import { handlerFor } from "./handler.tsx";

// Node's own Response turns every body into a stream. This one writes a string as it is,
// but has no `Response.redirect` or `Response.error`.
Object.assign(globalThis, { Response: FastResponse });

const client = join(fileURLToPath(import.meta.url), "../../client");
const read = (file: string): string => readFileSync(join(client, file), "utf8");

const files = staticMiddleware({ dir: client });

serve({
  hostname: "127.0.0.1",
  // Only for names of files, or the template would be served in place of the home page.
  middleware: [
    (request, next) =>
      new URL(request.url).pathname.includes(".") ? files(request, next) : next(),
  ],
  fetch: handlerFor({
    template: read("index.html"),
    manifest: JSON.parse(read(".vite/manifest.json")),
  }),
});
