import { join } from "node:path";
import { build, type InlineConfig, type Plugin, type Rolldown } from "vite";

const dist = (path: string): string => join(import.meta.dirname, "../dist", path);

export const { signpost } = (await import(dist("vite/index.js"))) as { signpost(): Plugin[] };

/** The files of a production build by Vite, with this package's production build. */
export async function viteBuild(config: InlineConfig): Promise<Map<string, string>> {
  const { output } = (await build({
    configFile: false,
    logLevel: "error",
    resolve: { alias: { "preact-signpost": dist("production/index.js") } },
    ...config,
    build: { write: false, ...config.build },
  })) as Rolldown.RolldownOutput;
  return new Map(
    output.map((file) => [file.fileName, file.type === "chunk" ? file.code : `${file.source}`]),
  );
}
