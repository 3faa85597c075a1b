import { readFile } from "node:fs/promises";
import { PACKAGE, type Resolver } from "./resolver.js";
import { findDeclaration } from "./scope.js";
import {
  isFunction,
  type Module,
  type Node,
  nameOf,
  parseModule,
  resultOf,
  SCRIPT_FILE,
  withoutTypes,
} from "./syntax.js";

/** What an expression stands for, as far as the text of the app says. */
export type Value =
  | { kind: "node"; module: Module; node: Node }
  | { kind: "namespace"; module: Module }
  /** An export of this package, or with no name the package itself. */
  | { kind: "package"; name?: string }
  | { kind: "absent" }
  | { kind: "unknown" };

const ABSENT: Value = { kind: "absent" };
const UNKNOWN: Value = { kind: "unknown" };

/**
 * Follows constants, members, imports and exports to the expression that they come from. It runs
 * none of the app. Each method takes the nodes on the way so far, so that a cycle ends.
 */
export class Values {
  readonly #modules = new Map<string, Module | Promise<Module | undefined>>();

  constructor(readonly resolver: Resolver) {}

  /** A module that the bundler has handed over. Any other is read from its file when needed. */
  add(module: Module): void {
    this.#modules.set(module.id, module);
  }

  async moduleAt(id: string): Promise<Module | undefined> {
    if (!SCRIPT_FILE.test(id)) return undefined;
    if (!this.#modules.has(id)) this.#modules.set(id, readModule(id));
    return this.#modules.get(id);
  }

  async of(module: Module, given: Node, trail: Node[] = []): Promise<Value> {
    const node = withoutTypes(given);
    if (trail.includes(node)) return UNKNOWN;
    if (node.type === "Identifier")
      return this.#variable(module, node.name, node, [...trail, node]);
    if (node.type !== "MemberExpression") return { kind: "node", module, node };
    const object = await this.of(module, node.object, [...trail, node]);
    return this.member(object, nameOf(node.property, node.computed), [...trail, node]);
  }

  async member(owner: Value, name: string | undefined, trail: Node[] = []): Promise<Value> {
    if (name === undefined) return UNKNOWN;
    if (owner.kind === "package") return owner.name ? UNKNOWN : { kind: "package", name };
    if (owner.kind === "namespace") return this.#exported(owner.module, name, trail);
    if (owner.kind !== "node" || owner.node.type !== "ObjectExpression") return UNKNOWN;

    for (const property of owner.node.properties.toReversed()) {
      if (property.type === "SpreadElement") {
        if (trail.includes(property)) return UNKNOWN;
        const value = await this.#spread(owner.module, property.argument, name, [
          ...trail,
          property,
        ]);
        if (value.kind !== "absent") return value;
      } else if (nameOf(property.key, property.computed) === name) {
        const value = await this.of(owner.module, property.value, trail);
        return property.kind === "get" ? this.called(value, trail) : value;
      }
    }
    return ABSENT;
  }

  /** What a function returns. Any other value is itself. */
  async called(value: Value, trail: Node[] = []): Promise<Value> {
    if (value.kind !== "node" || !isFunction(value.node)) return value;
    const result = resultOf(value.node);
    return result ? this.of(value.module, result, trail) : UNKNOWN;
  }

  /** A member of what is spread. Under a condition, all that can be known is that it is absent. */
  async #spread(module: Module, argument: Node, name: string, trail: Node[]): Promise<Value> {
    const spread = await this.of(module, argument, trail);
    const choices =
      spread.kind === "node" && !trail.includes(spread.node) && choicesOf(spread.node);
    if (!choices) return spread.kind === "absent" ? ABSENT : this.member(spread, name, trail);
    const values = await Promise.all(
      choices.map((choice) => this.#spread(spread.module, choice, name, [...trail, spread.node])),
    );
    return values.every(({ kind }) => kind === "absent") ? ABSENT : UNKNOWN;
  }

  async #variable(module: Module, name: string, from: Node, trail: Node[]): Promise<Value> {
    const declared = findDeclaration(module, name, from);
    if (!declared) return name === "undefined" ? ABSENT : UNKNOWN;
    const node = module.parents.get(declared) as Node;
    const outer = module.parents.get(node);
    if (node.type === "FunctionDeclaration" && node.id === declared) {
      return { kind: "node", module, node };
    }
    if (outer?.type !== "ImportDeclaration") return this.#constant(module, declared, trail);

    const namespace = await this.#imported(module, outer.source.value);
    if (node.type === "ImportNamespaceSpecifier") return namespace;
    const imported = node.type === "ImportSpecifier" ? nameOf(node.imported) : "default";
    return this.member(namespace, imported, trail);
  }

  /** The value that `const` gives to a name, or to a pattern around one. */
  async #constant(module: Module, target: Node, trail: Node[]): Promise<Value> {
    const node = module.parents.get(target) as Node;
    const outer = module.parents.get(node) as Node;
    if (node.type === "Property") {
      const object = await this.#constant(module, outer, trail);
      return this.member(object, nameOf(node.key, node.computed), trail);
    }
    const isConstant = outer.type === "VariableDeclaration" && outer.kind === "const";
    return isConstant && node.type === "VariableDeclarator" && node.init
      ? this.of(module, node.init, trail)
      : UNKNOWN;
  }

  async #imported(importer: Module, specifier: string): Promise<Value> {
    if (specifier === PACKAGE) return { kind: "package" };
    const id = await this.resolver.resolve(specifier, importer.id);
    const module = id && (await this.moduleAt(id));
    return module ? { kind: "namespace", module } : UNKNOWN;
  }

  async #exported(module: Module, name: string, trail: Node[]): Promise<Value> {
    const stars = [];
    for (const node of module.program.body) {
      if (node.type === "ExportDefaultDeclaration" && name === "default") {
        return this.of(module, node.declaration, trail);
      }
      if (node.type === "ExportAllDeclaration") {
        if (!node.exported) stars.push(node);
        else if (nameOf(node.exported) === name) return this.#imported(module, node.source.value);
      }
      if (node.type !== "ExportNamedDeclaration") continue;
      const specifier = node.specifiers.find(({ exported }) => nameOf(exported) === name);
      if (specifier && !node.source) return this.of(module, specifier.local, trail);
      if (specifier && node.source && !trail.includes(specifier)) {
        const namespace = await this.#imported(module, node.source.value);
        return this.member(namespace, nameOf(specifier.local), [...trail, specifier]);
      }
      const declared = node.declaration && findDeclaration(module, name, module.program);
      if (declared && node.start <= declared.start && declared.end <= node.end) {
        return this.of(module, declared, trail);
      }
    }

    // This package is taken to have every name, so it is asked last.
    stars.sort((a, b) => Number(a.source.value === PACKAGE) - Number(b.source.value === PACKAGE));
    for (const star of stars.filter((node) => !trail.includes(node))) {
      const namespace = await this.#imported(module, star.source.value);
      const value = await this.member(namespace, name, [...trail, star]);
      if (value.kind !== "absent" && value.kind !== "unknown") return value;
    }
    return ABSENT;
  }
}

/** The objects that a condition chooses among. */
function choicesOf(node: Node): Node[] | undefined {
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate];
  return node.type === "LogicalExpression" && node.operator === "&&" ? [node.right] : undefined;
}

/** A virtual module has no file. */
async function readModule(id: string): Promise<Module | undefined> {
  const code = await readFile(id, "utf8").catch(() => undefined);
  return code === undefined ? undefined : parseModule(id, code);
}
