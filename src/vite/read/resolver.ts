import { posix } from "node:path";
import { SCRIPT_FILE } from "./syntax.js";

export const PACKAGE = "preact-signpost";

/** The id of a module, or `undefined` if it is external or not found. */
type Found = Promise<string | undefined>;

/** Finds the modules that imports lead to. Asking the bundler is slow, so it asks as little as it can. */
export class Resolver {
  readonly #answers = new Map<string, Found>();

  constructor(readonly ask: (specifier: string, importer: string) => Found) {}

  /** `imported` are ids that the importer is known to lead to. */
  async resolve(specifier: string, importer: string, imported: readonly string[] = []): Found {
    const folder = posix.dirname(importer);
    const path = specifier.startsWith(".") && posix.join(folder, specifier);
    const fitting = imported.filter(
      (id) => path && id.startsWith(path) && (id === path || id.replace(SCRIPT_FILE, "") === path),
    );
    if (fitting.length === 1) return fitting[0];

    const key = `${folder}\n${specifier}`;
    if (!this.#answers.has(key)) this.#answers.set(key, this.ask(specifier, importer));
    return this.#answers.get(key);
  }

  /** A file of this package, in the build of it that `importer` gets. */
  async findInPackage(path: string, importer: string): Found {
    const index = await this.resolve(PACKAGE, importer);
    return index && this.resolve(`./${path}`, index);
  }

  async isInPackage(id: string, root: string): Promise<boolean> {
    const index = await this.resolve(PACKAGE, `${root}/index.html`);
    return !!index && id.startsWith(`${posix.dirname(index)}/`);
  }
}
