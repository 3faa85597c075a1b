import { readFile } from "node:fs/promises";
import { toNodeHandler } from "srvx/node";
import type { Connect, Plugin, ViteDevServer } from "vite";

/** Renders pages on Vite's own server, from the newest version of each module. */
export const devServer: Plugin = {
  name: "dev-server",
  config: () => ({ appType: "custom" }),
  configureServer: (vite) => () => {
    const handle = toNodeHandler((request) => render(vite, request));
    vite.middlewares.use(handle as Connect.SimpleHandleFunction);
  },
};

async function render(vite: ViteDevServer, request: Request): Promise<Response> {
  const { handlerFor } = await vite.ssrLoadModule("/handler.tsx");
  const html = await readFile(`${vite.config.root}/index.html`, "utf8");
  return handlerFor({ template: () => vite.transformIndexHtml("/", html) })(request);
}
