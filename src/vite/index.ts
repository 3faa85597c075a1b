import type { Plugin, Rolldown } from "vite";
// A named import that an older Vite lacks would fail before `signpost` could check the version.
import * as vite from "vite";
import { Output } from "./output.js";
import { addDecodedPages } from "./page-files.js";
import { isPrerendered } from "./prerender.js";
import { App, KEYWORDS } from "./read/app.js";
import type { Env } from "./read/early-fetch.js";
import { Resolver } from "./read/resolver.js";
import { SCRIPT_FILE } from "./read/syntax.js";
import { HAND_OVER, handOverModule, rewriteModule } from "./rewrite.js";

const IS_HAND_OVER = new RegExp(`^${HAND_OVER}`);

/** What `signpost` takes. */
export interface SignpostOptions {
  /** `false` leaves the inline script out of the HTML, and with it `earlyFetch`. */
  html?: boolean | undefined;
}

/**
 * Makes the files and data of a page arrive sooner. It works only in builds, and an app does the
 * same without it.
 *
 * @example export default defineConfig({ plugins: [preact(), signpost()] });
 */
export function signpost({ html = true }: SignpostOptions = {}): Plugin[] {
  if (Number.parseInt(vite.version, 10) < 8) {
    throw new Error(
      `The signpost() plugin needs Vite 8 or later, and this app has Vite ${vite.version}. Upgrade Vite, or remove the plugin: the router works without it.`,
    );
  }
  // One plugin may build for the browser and for a server at once.
  const stateOf = vite.perEnvironmentState(() => ({}) as { app: App; output: Output });
  const forApps: Partial<Plugin> = {
    apply: (config, { command }) => command === "build" && !config.build?.lib,
    // It reads modules as they were written, and runs first at each stage of the output.
    enforce: "pre",
  };

  const read: Plugin = {
    ...forApps,
    name: "signpost",
    buildStart() {
      const resolve = async (specifier: string, importer: string): Promise<string | undefined> => {
        const found = await this.resolve(specifier, importer);
        return found && !found.external ? found.id : undefined;
      };
      stateOf(this).app = new App(this.environment.config.root, envOf(this), new Resolver(resolve));
    },
    resolveId: { filter: { id: IS_HAND_OVER }, handler: (id) => ({ id, moduleSideEffects: true }) },
    load: { filter: { id: IS_HAND_OVER }, handler: handOverModule },
    transform: {
      filter: { id: SCRIPT_FILE, code: KEYWORDS },
      async handler(code, id) {
        const { app } = stateOf(this);
        const levels = await app.read(id, code);
        const rewritten = await rewriteModule(app, levels, this.environment.config, html);
        return rewritten && { code: rewritten, map: null };
      },
    },
    async buildEnd(error) {
      const { app } = stateOf(this);
      if (error || !isForBrowser(this)) return;
      await app.resolveImports(
        app.levels,
        (id) => this.getModuleInfo(id)?.dynamicallyImportedIds ?? [],
      );
      if (html) {
        await app.placeLevels();
        await app.guessUnreadRoutes((id) => this.getModuleInfo(id)?.importers ?? []);
      }
      if (!app.unread.size) return;
      const places = [...app.unread].sort().join(", ");
      this.environment.logger.warn(`signpost: cannot read these, and leaves them alone: ${places}`);
    },
    generateBundle(options, bundle) {
      if (!isForBrowser(this)) return;
      const state = stateOf(this);
      state.output = new Output(this, state.app, bundle, hasModules(this, options));
    },
  };

  const list: Plugin = {
    ...forApps,
    name: "signpost:list",
    // After Vite's CSS plugin, and before its import analysis, where integrity plugins take hashes.
    enforce: "post",
    generateBundle(_, bundle) {
      if (isForBrowser(this)) stateOf(this).output.listFiles(bundle);
    },
  };

  const finish: Plugin = {
    ...forApps,
    name: "signpost:finish",
    generateBundle: {
      // After Vite has written the HTML and the manifest, and the prerenderer its pages.
      order: "post",
      async handler(_, bundle) {
        if (!isForBrowser(this)) return;
        await stateOf(this).output.finish(bundle, html);
        if (isPrerendered(this.environment.getTopLevelConfig())) addDecodedPages(this, bundle);
      },
    },
  };

  return [read, list, finish];
}

function isForBrowser({ environment }: Rolldown.PluginContext): boolean {
  return environment.config.consumer === "client";
}

/** `@vitejs/plugin-legacy` asks for ES modules too, and turns them into SystemJS's. */
function hasModules(
  { environment }: Rolldown.PluginContext,
  options: Rolldown.NormalizedOutputOptions,
): boolean {
  const config = environment.config as { isOutputOptionsForLegacyChunks?(of: object): boolean };
  return options.format === "es" && !config.isOutputOptionsForLegacyChunks?.(options);
}

/** `import.meta.env` as the bundle has it, with what `define` adds. */
function envOf({ environment: { config } }: Rolldown.PluginContext): Env {
  const prefix = "import.meta.env.";
  const texts = new Map(Object.entries(config.env).map(([key, is]) => [key, JSON.stringify(is)]));
  texts.set("SSR", "false");
  for (const [key, value] of Object.entries(config.define ?? {})) {
    if (!key.startsWith(prefix)) continue;
    texts.set(key.slice(prefix.length), typeof value === "string" ? value : JSON.stringify(value));
  }
  const whole = `{${[...texts].map(([key, text]) => `${JSON.stringify(key)}:${text}`)}}`;
  return (key) => (key === undefined ? whole : (texts.get(key) ?? "undefined"));
}
