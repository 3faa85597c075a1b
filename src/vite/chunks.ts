import type { Rolldown } from "vite";
import type { ViteManifest } from "../features/ahead/assets-of.js";

interface Chunk {
  imports: string[];
  styles: string[];
}

/** Which output files hold which modules. */
export class Chunks {
  readonly #chunks = new Map<string, Chunk>();
  readonly #holders = new Map<string, string>();
  readonly #facades = new Map<string, string>();
  readonly #removed = new Set<string>();

  /**
   * Takes in the bundle as it is now. Vite removes a chunk that is nothing but stylesheets, so call
   * it both before and after that.
   */
  read(bundle: Rolldown.OutputBundle): void {
    const present = new Set<string>();
    for (const chunk of Object.values(bundle)) {
      if (chunk.type !== "chunk") continue;
      const { fileName, imports, viteMetadata } = chunk;
      present.add(fileName);
      if (!this.#chunks.has(fileName)) {
        for (const id of chunk.moduleIds) this.#holders.set(id, fileName);
        if (chunk.facadeModuleId) this.#facades.set(chunk.facadeModuleId, fileName);
      }
      this.#chunks.set(fileName, { imports, styles: [...(viteMetadata?.importedCss ?? [])] });
    }
    for (const file of this.#chunks.keys()) if (!present.has(file)) this.#removed.add(file);
  }

  /** The chunk that has a module's code. */
  holderOf(id: string): string | undefined {
    return this.#holders.get(id);
  }

  /** The chunk that is imported for it: a module in a shared one may have a small one of its own. */
  fileOf(id: string): string | undefined {
    return this.#facades.get(id) ?? this.#holders.get(id);
  }

  /** The scripts and stylesheets that these modules need. Stylesheets are in the order they apply. */
  filesFor(ids: string[]): Set<string> {
    const files = new Set<string>();
    const add = (file: string | undefined): void => {
      const chunk = file && this.#chunks.get(file);
      if (!chunk || files.has(file)) return;
      files.add(file);
      chunk.imports.forEach(add);
      for (const style of chunk.styles) files.add(style);
    };
    for (const id of ids) add(this.fileOf(id));
    for (const file of files) if (this.#removed.has(file)) files.delete(file);
    return files;
  }

  /**
   * Vite's manifest lists a module only if it has a chunk to itself. This adds the others that
   * levels import, so that `assetsOf` finds each by its path.
   */
  complete(manifest: ViteManifest, paths: Map<string, string>): ViteManifest {
    const keys = new Map(Object.entries(manifest).map(([key, { file }]) => [file, key]));
    const added = [...paths].flatMap(([id, path]) => {
      const file = this.fileOf(id);
      const key = file && keys.get(file);
      return key && !manifest[path] ? [[path, { file, src: path, imports: [key] }]] : [];
    });
    return { ...manifest, ...Object.fromEntries(added) };
  }
}
