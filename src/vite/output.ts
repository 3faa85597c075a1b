import { posix } from "node:path";
import { normalizePath, type Rolldown } from "vite";
import { NO_ORIGIN } from "../base/url/location.js";
import { isStylesheet } from "../features/ahead/preload-files.js";
import { Chunks } from "./chunks.js";
import { addCompileHint } from "./compile-hint.js";
import { writeScript } from "./deep-link.js";
import { addLinks, addScript, policiesOf } from "./html.js";
import { findHashes } from "./integrity.js";
import { allowsInlineScript } from "./policy.js";
import { asRendered, isPrerendered, watchPrerendering } from "./prerender.js";
import type { App, Level } from "./read/app.js";
import { addLists, isLazy, levelId, listName, shortenLists } from "./rewrite.js";

type Bundle = Rolldown.OutputBundle;

/** One output of the browser's build, from when its files have names to when they are written. */
export class Output {
  readonly #chunks = new Chunks();
  /** The lazy levels of each module, by its id. */
  readonly #lazy = new Map<string, Level[]>();
  /** The modules that each lazy level imports, by its `levelId`. */
  readonly #imports = new Map<string, string[]>();
  readonly #stopWatching: (() => Map<string, string[]>) | undefined;

  constructor(
    readonly context: Rolldown.PluginContext,
    readonly app: App,
    bundle: Bundle,
    /** Whether its chunks are ES modules, which are all that the plugin can preload. */
    readonly hasModules: boolean,
  ) {
    this.#chunks.read(bundle);
    for (const level of app.levels.filter(isLazy)) {
      const { id } = level.module;
      const before = this.#lazy.get(id) ?? [];
      this.#lazy.set(id, [...before, level]);
      this.#imports.set(levelId(listName(app.pathOf(id)), before.length), level.imports);
    }
    if (isPrerendered(this.#config)) this.#stopWatching = watchPrerendering(bundle);
  }

  get #config(): Rolldown.PluginContext["environment"]["config"] {
    return this.context.environment.config;
  }

  /** Call it once stylesheets have their files, and before any plugin hashes the chunks. */
  listFiles(bundle: Bundle): void {
    this.#chunks.read(bundle);
    // Under an import map a chunk keeps its name when its imports change, so a list would go stale.
    if (this.hasModules && !this.#config.build.chunkImportMap) this.#addLists(bundle);
  }

  async finish(bundle: Bundle, hasScript: boolean): Promise<void> {
    const rendered = this.#stopWatching?.();
    const documents = Object.values(bundle).filter(
      (file): file is Rolldown.OutputAsset =>
        file.type === "asset" && file.fileName.endsWith(".html"),
    );
    if (!this.hasModules) {
      if (documents.length)
        this.#warn("nothing is preloaded, because the chunks are not ES modules.");
      return;
    }
    this.#chunks.read(bundle);
    this.#completeManifest(bundle);
    await this.#tuneChunks(bundle);

    const entries = new Map(documents.map((file) => [file, this.#entryOf(file)]));
    // The prerenderer fills in the first entry, and copies it for the other pages.
    const home = rendered && [...entries.values()].find(Boolean);
    for (const [file, entry] of entries) {
      const isHome = !!home && entry === home;
      const ids = rendered?.get(isHome ? "index.html" : asRendered(file.fileName));
      if (home && ids)
        this.#linkPage(
          file,
          home,
          ids.flatMap((id) => this.#imports.get(id) ?? []),
        );
      if (entry && hasScript) await this.#addScript(file, entry, isHome);
    }
  }

  #warn(text: string): void {
    this.context.environment.logger.warn(`signpost: ${text}`);
  }

  /** What these modules need, besides what is `loaded`. `modulePreload: false` rules scripts out. */
  #filesFor(ids: string[], loaded: Set<string>): string[] {
    const hasScripts = this.#config.build.modulePreload !== false;
    return [...this.#chunks.filesFor(ids)].filter(
      (file) => !loaded.has(file) && (hasScripts || isStylesheet(file)),
    );
  }

  #addLists(bundle: Bundle): void {
    const ids = [...this.#lazy.keys()];
    for (const file of new Set(ids.map((id) => this.#chunks.holderOf(id)))) {
      const chunk = bundle[file ?? ""];
      if (chunk?.type !== "chunk") continue;
      const own = ids.filter((id) => this.#chunks.holderOf(id) === file);
      const loaded = this.#chunks.filesFor(own.slice(0, 1));
      const folder = posix.dirname(`/${file}`);
      const filesOf = ({ imports }: Level): string[] =>
        this.#filesFor(imports, loaded).map((name) =>
          encodeURI(posix.relative(folder, `/${name}`)),
        );
      chunk.code = addLists(
        chunk.code,
        own.map((id) => [listName(this.app.pathOf(id)), this.#lazy.get(id)?.map(filesOf) ?? []]),
      );
    }
  }

  #completeManifest(bundle: Bundle): void {
    const { manifest } = this.#config.build;
    const file = bundle[typeof manifest === "string" ? manifest : ".vite/manifest.json"];
    if (file?.type !== "asset") return;
    const ids = this.app.levels.flatMap((level) => level.imports);
    const paths = new Map(ids.map((id) => [id, this.app.pathOf(id)]));
    file.source = JSON.stringify(this.#chunks.complete(JSON.parse(textOf(file)), paths), null, 2);
  }

  /** These changes must follow Vite's own, and by then another plugin may have hashed a chunk. */
  async #tuneChunks(bundle: Bundle): Promise<void> {
    const { resolver, root } = this.app;
    const router = await resolver.findInPackage("core/pipeline/pipeline.js", `${root}/index.html`);
    const routerFile = router && this.#chunks.holderOf(router);
    const withLists = [...this.#lazy.keys()].map((id) => this.#chunks.holderOf(id));
    const isHashed = findHashes(bundle);
    for (const file of new Set([routerFile, ...withLists])) {
      const chunk = bundle[file ?? ""];
      if (chunk?.type !== "chunk") continue;
      if (!isHashed(chunk.code)) {
        chunk.code = shortenLists(chunk.code);
        if (file === routerFile) addCompileHint(bundle, chunk.fileName);
      } else if (file === routerFile) {
        this.#warn(`${file} gets no compile hint, because its integrity hash is already written.`);
      }
    }
  }

  /** The id of the HTML file that Vite made this one from, if it did. */
  #entryOf({ fileName }: Rolldown.OutputAsset): string | undefined {
    const id = normalizePath(`${this.#config.root}/${fileName}`);
    return this.context.getModuleInfo(id)?.isEntry ? id : undefined;
  }

  #linkPage(file: Rolldown.OutputAsset, entry: string, imports: string[]): void {
    const urls = this.#filesFor(imports, this.#chunks.filesFor([entry])).map((name) =>
      this.#urlOf(name, file.fileName),
    );
    file.source = addLinks(textOf(file), urls, this.#config.html?.cspNonce);
  }

  async #addScript(file: Rolldown.OutputAsset, entry: string, skipsHome: boolean): Promise<void> {
    const isOwn = this.#reachOf(entry);
    const setups = this.app.setups.filter(({ module }) => isOwn(module.id));
    const loaded = this.#chunks.filesFor([entry]);
    const usesHash = setups.find((setup) => setup.usesHash)?.usesHash;
    const script = await writeScript({
      levels: this.app.levels.filter(({ module }) => isOwn(module.id)),
      guesses: this.app.guesses.filter(({ module }) => isOwn(module.id)).map(({ place }) => place),
      urlsOf: ({ imports }) =>
        this.#filesFor(imports, loaded).map((name) => this.#urlOf(name, file.fileName)),
      base: this.#routerBase(
        setups.find((setup) => setup.base !== undefined)?.base,
        usesHash === "always",
      ),
      usesHash,
      skipsHome,
    });
    if (!script) return;

    const html = textOf(file);
    const nonce = this.#config.html?.cspNonce;
    const [rewrite] = setups.flatMap((setup) => setup.rewrite ?? []).sort();
    const isAllowed = policiesOf(html).every((policy) => allowsInlineScript(policy, nonce));
    if (isAllowed && !rewrite) {
      file.source = addScript(html, script, nonce);
      return;
    }
    const cause = rewrite
      ? `the app has a rewrite (${rewrite})`
      : "its Content Security Policy would block it";
    this.#warn(
      `${file.fileName} gets no inline script, because ${cause}. Deep links are not preloaded, and earlyFetch does nothing. signpost({ html: false }) turns this message off.`,
    );
  }

  /** Tells whether an entry can come to run a module. Each HTML file of a build may be its own app. */
  #reachOf(entry: string): (id: string) => boolean {
    const known = new Map([[entry, true]]);
    // Upwards, since few modules stand between an entry and its routes.
    return (id) => {
      const above = new Set([id]);
      for (const next of known.has(id) ? [] : above) {
        if (known.get(next)) known.set(id, true);
        if (known.get(id)) break;
        const { importers = [], dynamicImporters = [] } = this.context.getModuleInfo(next) ?? {};
        for (const importer of [...importers, ...dynamicImporters]) above.add(importer);
      }
      if (!known.has(id)) known.set(id, false);
      return known.get(id) as boolean;
    };
  }

  /** As `createRouter` reads it. */
  #routerBase(given: string | true = "", usesHash: boolean): string {
    const { base } = this.#config;
    const isRelative = base === "./" || base === "";
    if (given === true && isRelative) return usesHash ? "" : "./";
    const path = given === true ? new URL(base, NO_ORIGIN).pathname : given;
    return new URL(`${NO_ORIGIN}/${path}/`).pathname.replace(/\/+/g, "/").slice(0, -1);
  }

  /** A file's URL as Vite would write it in an HTML file. */
  #urlOf(file: string, host: string): string {
    const { base, experimental } = this.#config;
    const place = { hostId: host, hostType: "html", type: "asset", ssr: false } as const;
    const own = experimental.renderBuiltUrl?.(file, place);
    if (own && typeof own === "string") return own;
    const isRelative =
      (typeof own === "object" ? own.relative : undefined) ?? (base === "./" || base === "");
    return isRelative
      ? encodeURI(posix.relative(posix.dirname(host), file))
      : base.replace(/\/?$/, "/") + encodeURI(file);
  }
}

function textOf({ source }: Rolldown.OutputAsset): string {
  return typeof source === "string" ? source : new TextDecoder().decode(source);
}
