import type { ESTree } from "vite";
import { isFunction, type Module, type Node, walk } from "./syntax.js";

type Name = Extract<Node, { type: "Identifier" }>;

const SCOPES = /Program|Function|Block|Switch|For|Catch|Class/;
const scopes = new WeakMap<Node, Map<string, Name>>();

/** Where a name is declared, as seen from a node. `undefined` for a global. */
export function findDeclaration(module: Module, name: string, from: Node): Name | undefined {
  for (let node: Node | undefined = from; node; node = module.parents.get(node)) {
    if (!SCOPES.test(node.type)) continue;
    let scope = scopes.get(node);
    if (!scope) {
      scope = new Map(declaredBy(module, node).map((declared) => [declared.name, declared]));
      scopes.set(node, scope);
    }
    if (scope.has(name)) return scope.get(name);
  }
  return undefined;
}

/** Whether an identifier stands for a variable, and not for a property or a label. */
export function isVariable(node: Node, parent: Node | undefined): boolean {
  if (!parent || parent.type === "MetaProperty") return false;
  if ("label" in parent) return parent.label !== node;
  if (!("computed" in parent) || parent.computed) return true;
  if (parent.type === "MemberExpression") return parent.object === node;
  return "value" in parent && parent.value === node;
}

/** The names whose scope is this node. */
function declaredBy(module: Module, node: Node): Name[] {
  if (isFunction(node)) {
    return [...node.params.flatMap(namesIn), ...namesIn(node.id), ...hoistedTo(module, node)];
  }
  switch (node.type) {
    case "Program":
      return [...hoistedTo(module, node), ...node.body.flatMap(namesIn)];
    case "BlockStatement":
    case "StaticBlock":
    case "TSModuleBlock":
      return node.body.flatMap(namesIn);
    case "SwitchStatement":
      return node.cases.flatMap((branch) => branch.consequent.flatMap(namesIn));
    case "ForStatement":
      return node.init?.type === "VariableDeclaration" ? namesIn(node.init) : [];
    case "ForInStatement":
    case "ForOfStatement":
      return node.left.type === "VariableDeclaration" ? namesIn(node.left) : [];
    case "CatchClause":
      return namesIn(node.param);
    case "ClassExpression":
      return namesIn(node.id);
    default:
      return [];
  }
}

/** A `var` belongs to its function, whatever block it stands in. */
function hoistedTo({ code, parents }: Module, owner: Node): Name[] {
  if (!code.slice(owner.start, owner.end).includes("var")) return [];
  const declarations: ESTree.VariableDeclaration[] = [];
  walk(owner, (node) => {
    if (node.type !== "VariableDeclaration" || node.kind !== "var") return;
    let scope: Node | undefined = node;
    while (scope && scope !== owner && !isFunction(scope)) scope = parents.get(scope);
    if (scope === owner) declarations.push(node);
  });
  return declarations.flatMap(namesIn);
}

/** The names that a statement or a pattern declares. */
function namesIn(node: Node | null | undefined): Name[] {
  switch (node?.type) {
    case "Identifier":
      return [node];
    case "ImportDeclaration":
      return node.specifiers.map((specifier) => specifier.local);
    case "ExportNamedDeclaration":
      return namesIn(node.declaration);
    case "ExportDefaultDeclaration":
      return node.declaration.type.endsWith("Declaration") ? namesIn(node.declaration) : [];
    case "VariableDeclaration":
      return node.declarations.flatMap((declarator) => namesIn(declarator.id));
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "TSEnumDeclaration":
    case "TSModuleDeclaration":
      return namesIn(node.id);
    case "ObjectPattern":
      return node.properties.flatMap(namesIn);
    case "ArrayPattern":
      return node.elements.flatMap(namesIn);
    case "Property":
      return namesIn(node.value);
    case "AssignmentPattern":
      return namesIn(node.left);
    case "RestElement":
      return namesIn(node.argument);
    default:
      return [];
  }
}
