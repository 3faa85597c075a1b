import { relative } from "node:path";
import { type ESTree, normalizePath } from "vite";
import { joinPatterns, parsePattern, type Segment } from "../../base/url/pattern.js";
import { attempt } from "../../base/url/values.js";
import { isConditional, isLeftOut } from "./branches.js";
import { copyFunction, type Env } from "./early-fetch.js";
import { PACKAGE, type Resolver } from "./resolver.js";
import { findDeclaration } from "./scope.js";
import {
  isFunction,
  type Module,
  type Node,
  nameOf,
  parseModule,
  positionOf,
  propertyOf,
  textOf,
  walk,
  withoutTypes,
} from "./syntax.js";
import { type Located, PatternGuesser } from "./unread-routes.js";
import { type Value, Values } from "./values.js";

/** A route or layout, as its options are written. */
export interface Level {
  module: Module;
  options: ESTree.ObjectExpression;
  isLayout: boolean;
  /** What its options import on demand: as it is written, or as an id if that is elsewhere. */
  specifiers: string[];
  /** The ids of those modules, once they are resolved. */
  imports: string[];
  /** The text of its `earlyFetch`. */
  earlyFetch?: string | undefined;
  /** Absent until the whole app is read, and for good if its pattern or a parent cannot be. */
  place?: Place | undefined;
}

/** Where a level stands among the routes. */
export interface Place {
  pattern: string;
  segments: Segment[];
  /** Its layouts, outermost first, and then itself. */
  chain: Level[];
  /** How many of those have a `paramsValidator`. */
  validators: number;
  showsNotFound: boolean;
}

/** What a module says about the addresses of its router. */
export interface Setup {
  module: Module;
  /** An app may choose its history as it starts. */
  usesHash?: "always" | "maybe";
  /** `true` stands for one that is not written out, which is taken to be Vite's. */
  base?: string | true;
  /** Where it sets up a rewrite, under which patterns do not tell what an address shows. */
  rewrite?: string;
}

/** A pattern that a route which could not be read may have. */
export interface Guess {
  module: Module;
  place: Place;
}

/** A module with none of these words is not worth parsing. */
export const KEYWORDS =
  /routePattern|createRouter|hydrateApp|createHashHistory|createRewrite|translatePaths|preact-signpost/;

/** The functions that take a router's options, with the position of that argument. */
const OPTIONS_AT: Record<string, number> = { createRouter: 0, hydrateApp: 2 };

const LEVEL = /^create(Redirect|(Async)?(Route|Layout))$/;

/** What the text of an app says about its routes. */
export class App {
  readonly setups: Setup[] = [];
  /** The places that could not be read, each with what was there. */
  readonly unread: Set<string> = new Set();
  readonly guesses: Guess[] = [];
  readonly #modules: Module[] = [];
  /** The arguments of this package's functions. */
  readonly #understood = new Set<Node>();
  readonly #levels = new Map<Node, Level>();
  readonly #values: Values;

  constructor(
    readonly root: string,
    readonly env: Env,
    readonly resolver: Resolver,
  ) {
    this.#values = new Values(resolver);
  }

  /** In the same order in every build, though modules are read in any. */
  get levels(): Level[] {
    const byModule = (a: Level, b: Level): number => a.module.id.localeCompare(b.module.id, "en");
    return [...this.#levels.values()].sort((a, b) =>
      a.module === b.module ? a.options.start - b.options.start : byModule(a, b),
    );
  }

  /** A module's id as Vite's manifest spells it. */
  pathOf(id: string): string {
    return normalizePath(relative(this.root, id)).replaceAll("\0", "");
  }

  /** Takes in a module, and gives the levels that it declares. */
  async read(id: string, code: string): Promise<Level[]> {
    const module = !(await this.resolver.isInPackage(id, this.root)) && parseModule(id, code);
    if (!module) return [];
    this.#values.add(module);
    this.#modules.push(module);
    const calls = [...module.parents.keys()].filter(
      (node): node is ESTree.CallExpression =>
        node.type === "CallExpression" && mayBeOurs(module, node),
    );
    const levels = await Promise.all(calls.map((call) => this.#readCall(module, call)));
    return levels.filter((level) => level !== undefined);
  }

  /** Fills in the `imports` of levels. `known` gives what the bundler has found a module to import. */
  async resolveImports(levels: Level[], known?: (id: string) => readonly string[]): Promise<void> {
    const found = new Map<Module, readonly string[] | undefined>();
    const resolveLevel = async (level: Level): Promise<void> => {
      const { module, specifiers } = level;
      if (!found.has(module)) found.set(module, known?.(module.id));
      const ids = specifiers.map((one) => this.resolver.resolve(one, module.id, found.get(module)));
      level.imports = [...new Set(await Promise.all(ids))].filter((id) => id !== undefined);
    };
    await Promise.all(levels.map(resolveLevel));
  }

  /** Once every module is read, follows each level's parents. */
  async placeLevels(): Promise<void> {
    await Promise.all(this.levels.map((level) => this.#place(level, [])));
  }

  /**
   * Once the levels are placed, fills in `guesses`. Only early requests depend on them.
   * `importersOf` gives the ids of the modules that import one.
   */
  async guessUnreadRoutes(importersOf: (id: string) => readonly string[]): Promise<void> {
    const { levels } = this;
    if (!levels.some((level) => level.earlyFetch)) return;
    const layouts = new Map<Node, string>();
    for (const [call, { isLayout, place }] of this.#levels) {
      if (isLayout && place) layouts.set(call, place.pattern);
    }
    const guesser = new PatternGuesser(this.#values, layouts, (module) =>
      this.#usersOf(module, importersOf),
    );
    const guess = async (options: Located, isComplete: boolean): Promise<void> => {
      const validator = await this.#values.member(options, "paramsValidator");
      const validators = Number(validator.kind !== "absent");
      for (const pattern of new Set(await guesser.ofOptions(options, isComplete))) {
        const segments = attempt(() => parsePattern(pattern));
        if (!segments) continue;
        const place = { pattern, segments, chain: [], validators, showsNotFound: false };
        this.guesses.push({ module: options.module, place });
      }
    };

    for (const { module, options, isLayout, place } of levels) {
      if (!place && !isLayout) await guess({ kind: "node", module, node: options }, true);
    }
    if (!this.unread.size) return;
    for (const module of this.#modules.toSorted((a, b) => a.id.localeCompare(b.id, "en"))) {
      for (const node of module.parents.keys()) {
        if (node.type !== "ObjectExpression" || !propertyOf(node, "routePattern")) continue;
        if (this.#understood.has(node) || isLeftOut(module, node, this.env)) continue;
        await guess({ kind: "node", module, node }, false);
      }
    }
  }

  /** A module and its importers, with those that import it through an index file. */
  async #usersOf(own: Module, importersOf: (id: string) => readonly string[]): Promise<Module[]> {
    const users = new Set([own]);
    for (const module of users) {
      const passesOn = module.program.body.some(
        (node) =>
          node.type === "ExportAllDeclaration" ||
          (node.type === "ExportNamedDeclaration" && !node.declaration),
      );
      if (module !== own && !passesOn) continue;
      for (const id of importersOf(module.id).toSorted()) {
        const importer = await this.#values.moduleAt(id);
        if (importer) users.add(importer);
      }
    }
    return [...users];
  }

  async #readSetup(module: Module, call: ESTree.CallExpression, name: string): Promise<void> {
    if (name === "createHashHistory") {
      this.setups.push({ module, usesHash: isConditional(module, call) ? "maybe" : "always" });
    }
    if (name === "createRewrite" || name === "translatePaths") {
      this.setups.push({ module, rewrite: this.#where(module, call) });
    }
    const argument = call.arguments[OPTIONS_AT[name] ?? -1];
    if (!argument) return;
    const options = await this.#values.of(module, argument);
    const base = await this.#values.member(options, "base");
    if (base.kind !== "absent") this.setups.push({ module, base: textIn(base) ?? true });
    // In options that cannot be read, a rewrite shows by the call that makes it.
    const isWritten =
      options.kind === "node" &&
      options.node.type === "ObjectExpression" &&
      propertyOf(options.node, "rewrite");
    if (isWritten && (await this.#values.member(options, "rewrite")).kind !== "absent") {
      this.setups.push({ module, rewrite: this.#where(module, call) });
    }
  }

  async #readCall(module: Module, call: ESTree.CallExpression): Promise<Level | undefined> {
    const callee = await this.#values.of(module, call.callee);
    const name = callee.kind === "package" ? callee.name : undefined;
    const options = call.arguments[0] && withoutTypes(call.arguments[0]);

    if (name) await this.#readSetup(module, call, name);
    if (name && options) this.#understood.add(options);
    if (!name && hasPattern(call)) this.#leave(module, call, "callee");
    if (!name || !LEVEL.test(name) || isLeftOut(module, call, this.env)) return undefined;
    if (options?.type !== "ObjectExpression") return this.#leave(module, call, "options");

    const specifiers = await this.#readImports(module, options, name.includes("Async"));
    const level: Level = {
      module,
      options,
      isLayout: name.endsWith("Layout"),
      specifiers,
      imports: [],
    };
    this.#levels.set(call, level);
    level.earlyFetch = await this.#readEarlyFetch(level);
    return level;
  }

  async #readImports(module: Module, options: Node, isAsync: boolean): Promise<string[]> {
    const own = importsIn(options);
    const specifiers = this.#specifiersOf(module, own);
    if (!isAsync) return specifiers;

    // The function that imports the page may be written elsewhere, even in another folder.
    const page = await this.#values.member(
      { kind: "node", module, node: options },
      "renderComponent",
    );
    const others =
      page.kind === "node" ? importsIn(page.node).filter((node) => !own.includes(node)) : [];
    if (!own.length && !others.length) this.#leave(module, options, "no import()");
    if (page.kind !== "node") return specifiers;
    const ids = await Promise.all(
      this.#specifiersOf(page.module, others).map((one) =>
        this.resolver.resolve(one, page.module.id),
      ),
    );
    return [...specifiers, ...ids.filter((id) => id !== undefined)];
  }

  #specifiersOf(module: Module, imports: ESTree.ImportExpression[]): string[] {
    return imports.flatMap(
      (node) => textOf(node.source) ?? this.#leave(module, node, "import()") ?? [],
    );
  }

  async #readEarlyFetch(level: Level): Promise<string | undefined> {
    const { module, options } = level;
    const value = await this.#option(level, "earlyFetch");
    const property = propertyOf(options, "earlyFetch");
    if (value.kind !== "node" || !isFunction(value.node)) {
      return property && value.kind !== "absent"
        ? this.#leave(module, property, "earlyFetch")
        : undefined;
    }
    return copyFunction(value.module, value.node, this.env, (node, problem) => {
      throw new Error(
        `The earlyFetch at ${this.#where(value.module, node)} ${problem}. It is copied into the HTML, so it can use only its own arguments, standard globals and import.meta.env.`,
      );
    });
  }

  async #place(level: Level, inner: Level[]): Promise<Place | undefined> {
    if (level.place) return level.place;
    const leave = (name: string): undefined =>
      this.#leave(level.module, propertyOf(level.options, name) ?? level.options, name);
    const has = async (name: string): Promise<boolean> =>
      (await this.#option(level, name)).kind !== "absent";

    const given = await this.#values.called(await this.#option(level, "parent"));
    const parent = given.kind === "node" ? this.#levels.get(given.node) : undefined;
    if (parent ? inner.includes(parent) : given.kind !== "absent") return leave("parent");
    const outer = parent && (await this.#place(parent, [...inner, level]));
    if (parent && !outer) return undefined;

    const own = textIn(await this.#option(level, "routePattern"));
    const pattern = own && attempt(() => joinPatterns(outer?.pattern ?? "/", own));
    const segments = pattern && attempt(() => parsePattern(pattern));
    if (!pattern || !segments) return leave("routePattern");
    level.place = {
      pattern,
      segments,
      chain: [...(outer?.chain ?? []), level],
      validators: (outer?.validators ?? 0) + Number(await has("paramsValidator")),
      showsNotFound: level.isLayout && (await has("renderNotFound")),
    };
    return level.place;
  }

  #option({ module, options }: Level, name: string): Promise<Value> {
    return this.#values.member({ kind: "node", module, node: options }, name);
  }

  #leave(module: Module, node: Node, what: string): undefined {
    this.unread.add(`${this.#where(module, node)} (${what})`);
  }

  #where(module: Module, node: Node): string {
    return `${this.pathOf(module.id)}:${positionOf(module, node)}`;
  }
}

function textIn(value: Value): string | undefined {
  return value.kind === "node" ? textOf(value.node) : undefined;
}

function importsIn(code: Node): ESTree.ImportExpression[] {
  const found: ESTree.ImportExpression[] = [];
  walk(code, (node) => node.type === "ImportExpression" && found.push(node));
  return found;
}

function hasPattern({ arguments: [first] }: ESTree.CallExpression): boolean {
  const options = first && withoutTypes(first);
  return options?.type === "ObjectExpression" && !!propertyOf(options, "routePattern");
}

/** Following a callee may parse other modules, so only likely calls are followed. */
function mayBeOurs(module: Module, call: ESTree.CallExpression): boolean {
  const callee = withoutTypes(call.callee);
  const isMember = callee.type === "MemberExpression";
  const name = nameOf(isMember ? callee.property : callee) ?? "";
  if (hasPattern(call) || LEVEL.test(name) || KEYWORDS.test(name)) return true;
  const declared = callee.type === "Identifier" && findDeclaration(module, name, callee);
  const statement = declared && module.parents.get(module.parents.get(declared) as Node);
  return (
    !!statement && statement.type === "ImportDeclaration" && statement.source.value === PACKAGE
  );
}
