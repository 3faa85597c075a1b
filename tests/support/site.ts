import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, createServer, preview } from "vite";
import { sharedFolder } from "./shared.ts";

const writingTo = (outDir, config) => ({
  ...config,
  logLevel: "error",
  build: { outDir, emptyOutDir: true },
});

function buildInto(outDir, config) {
  // Vite would otherwise build for the test runner's NODE_ENV.
  process.env.NODE_ENV = config.mode ?? "production";
  return build(writingTo(outDir, config));
}

async function serveFolder(outDir, config) {
  const server = await preview({
    ...writingTo(outDir, config),
    preview: { host: "127.0.0.1", port: 0 },
  });
  return {
    origin: new URL(server.resolvedUrls.local[0]).origin,
    outDir,
    close: () => server.close(),
  };
}

/** Builds with a Vite config, for production unless that has a `mode`, and serves it on this machine. */
export async function serveBuild(config) {
  const outDir = mkdtempSync(join(tmpdir(), "signpost-site-"));
  await buildInto(outDir, config);
  const site = await serveFolder(outDir, config);
  return {
    ...site,
    async close() {
      await site.close();
      rmSync(outDir, { recursive: true });
    },
  };
}

/** As `serveBuild`, but all the files that give this name share one build. */
export async function serveSharedBuild(name, config) {
  const outDir = await sharedFolder(`site-${encodeURIComponent(name)}`, (folder) =>
    buildInto(folder, config),
  );
  return serveFolder(outDir, config);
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
