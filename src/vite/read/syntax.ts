import type { ESTree } from "vite";
import * as vite from "vite";

export type Node = ESTree.Node;
export type FunctionNode = ESTree.Function | ESTree.ArrowFunctionExpression;

/** One file of the app, as its author wrote it. */
export interface Module {
  id: string;
  code: string;
  program: ESTree.Program;
  /** Each node that is not a type, in the order of the text, with the one that it is inside. */
  parents: Map<Node, Node | undefined>;
}

/** The files that the parser can read before any other plugin has seen them. */
export const SCRIPT_FILE = /\.[cm]?[jt]sx?$/;

const TYPE_KEYS = new Set(["typeAnnotation", "typeArguments", "typeParameters", "returnType"]);
const TYPE_NODES = new Set(["TSTypeAliasDeclaration", "TSInterfaceDeclaration"]);

/** `undefined` if it has a syntax error, which the bundler will report better. */
export function parseModule(id: string, code: string): Module | undefined {
  const options = /\.[cm]?js$/.test(id) ? { lang: "jsx" as const } : {};
  const { program, errors } = vite.parseSync(id, code, { ...options, preserveParens: false });
  if (errors.length) return undefined;
  const parents: Module["parents"] = new Map();
  walk(program, (node, parent) => parents.set(node, parent));
  return { id, code, program, parents };
}

/** Visits a node and all that is inside it, but for types. */
export function walk(node: Node, visit: (node: Node, parent?: Node) => void, parent?: Node): void {
  if (TYPE_NODES.has(node.type)) return;
  visit(node, parent);
  for (const key in node) {
    const value = node[key as keyof Node] as unknown;
    if (typeof value !== "object" || TYPE_KEYS.has(key)) continue;
    for (const child of Array.isArray(value) ? value : [value]) {
      if (child?.type) walk(child, visit, node);
    }
  }
}

/** The expression inside `as`, `satisfies` and `!`. */
export function withoutTypes(node: Node): Node {
  return node.type.startsWith("TS") && "expression" in node && typeof node.expression === "object"
    ? withoutTypes(node.expression as Node)
    : node;
}

/** The text of a string literal, or of a template with nothing put into it. */
export function textOf(given: Node): string | undefined {
  const node = withoutTypes(given);
  if (node.type === "Literal") return typeof node.value === "string" ? node.value : undefined;
  if (node.type !== "TemplateLiteral" || node.expressions.length) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

/** What a property, a member or an import is called, if that is written out. */
export function nameOf(key: Node, isComputed = false): string | undefined {
  return key.type === "Identifier" && !isComputed ? key.name : textOf(key);
}

export function propertyOf(
  object: ESTree.ObjectExpression,
  name: string,
): ESTree.ObjectProperty | undefined {
  return object.properties.findLast(
    (property): property is ESTree.ObjectProperty =>
      property.type === "Property" && nameOf(property.key, property.computed) === name,
  );
}

export function isFunction(node: Node): node is FunctionNode {
  return (
    node.type === "ArrowFunctionExpression" ||
    node.type === "FunctionExpression" ||
    node.type === "FunctionDeclaration"
  );
}

/** What a function returns, if that is all it does. */
export function resultOf({ body }: FunctionNode): Node | undefined {
  if (body?.type !== "BlockStatement") return body ?? undefined;
  const [first] = body.body;
  return (first?.type === "ReturnStatement" && first.argument) || undefined;
}

/** The line and column of a node, as editors count them. */
export function positionOf({ code }: Module, node: Node): string {
  const lines = code.slice(0, node.start).split("\n");
  return `${lines.length}:${(lines.at(-1) as string).length + 1}`;
}
