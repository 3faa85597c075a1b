import { runInNewContext } from "node:vm";
import { findDeclaration, isVariable } from "./scope.js";
import { type FunctionNode, type Module, type Node, nameOf, walk } from "./syntax.js";

/** Gives the source text for `import.meta.env`, or for one of its keys. */
export type Env = (key?: string) => string;

/** What an inline script can use: the language's own globals, and those of a page that fit. */
const GLOBALS = new Set([
  ...(runInNewContext("Object.getOwnPropertyNames(globalThis)") as string[]),
  ...["URL", "URLSearchParams", "TextEncoder", "TextDecoder", "atob", "btoa", "matchMedia"],
  ...["window", "self", "document", "location", "navigator", "localStorage", "sessionStorage"],
  "arguments",
]);

/**
 * The text of an `earlyFetch` function, as an expression that stands alone. Its types are still in
 * it. `refuse` is told of the first thing that cannot be copied.
 */
export function copyFunction(
  module: Module,
  fn: FunctionNode,
  env: Env,
  refuse: (node: Node, problem: string) => never,
): string {
  if (fn.async || fn.generator) refuse(fn, "must return its addresses at once");
  const { code, parents } = module;
  let copy = "";
  let copied = fn.start;

  walk(fn, (node, parent) => {
    const outside = outsideUse(module, fn, node, parent);
    if (outside) refuse(node, `uses ${outside}, which is outside it`);
    if (!isEnv(node)) return;
    const outer = parents.get(node);
    const key =
      outer?.type === "MemberExpression" && outer.object === node
        ? nameOf(outer.property, outer.computed)
        : undefined;
    copy += `${code.slice(copied, node.start)}(${env(key)})`;
    copied = (key === undefined ? node : (outer as Node)).end;
  });
  copy += code.slice(copied, fn.end);

  // A method's function starts at its parameters.
  const owner = parents.get(fn);
  return owner?.type === "Property" && owner.method ? `function ${copy}` : copy;
}

export function isEnv(node: Node | undefined): boolean {
  return (
    node?.type === "MemberExpression" &&
    node.object.type === "MetaProperty" &&
    nameOf(node.property, node.computed) === "env"
  );
}

/** Names what a node of the function takes from outside, if anything. */
function outsideUse(module: Module, fn: Node, node: Node, parent?: Node): string | undefined {
  switch (node.type) {
    case "Identifier": {
      if (!isVariable(node, parent)) return undefined;
      const declared = findDeclaration(module, node.name, node);
      const isOwn = declared && fn.start <= declared.start && declared.end <= fn.end;
      return (declared ? isOwn : GLOBALS.has(node.name)) ? undefined : `"${node.name}"`;
    }
    case "MetaProperty":
      return isEnv(parent) ? undefined : "import.meta";
    case "ImportExpression":
      return "import()";
    case "ThisExpression":
    case "Super":
      return '"this"';
    case "JSXElement":
    case "JSXFragment":
      return "JSX";
    default:
      return undefined;
  }
}
