import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, createServer, preview } from "vite";

/** Builds with a Vite config, for production unless that has a `mode`, and serves it on this machine. */
export async function serveBuild(config) {
  const outDir = mkdtempSync(join(tmpdir(), "signpost-site-"));
  const inline = { ...config, logLevel: "error", build: { outDir, emptyOutDir: true } };
  // Vite would otherwise build for the test runner's NODE_ENV.
  process.env.NODE_ENV = config.mode ?? "production";
  await build(inline);
  const server = await preview({ ...inline, preview: { host: "127.0.0.1", port: 0 } });
  return {
    origin: new URL(server.resolvedUrls.local[0]).origin,
    outDir,
    async close() {
      await server.close();
      rmSync(outDir, { recursive: true });
    },
  };
}

/** Runs Vite's dev server with a config, on this machine. */
export async function serveSource(config) {
  process.env.NODE_ENV = "development";
  const server = await createServer({
    ...config,
    logLevel: "error",
    server: { host: "127.0.0.1", port: 0 },
  });
  await server.listen();
  return { origin: new URL(server.resolvedUrls.local[0]).origin, close: () => server.close() };
}
