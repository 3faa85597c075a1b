import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, preview } from "vite";

/** Makes a production build with a Vite config, and serves it on this machine. */
export async function serveBuild(config, nodeEnv = "production") {
  const outDir = mkdtempSync(join(tmpdir(), "signpost-site-"));
  const inline = { ...config, logLevel: "error", build: { outDir, emptyOutDir: true } };
  // Vite would otherwise build for the test runner's NODE_ENV.
  process.env.NODE_ENV = nodeEnv;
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
