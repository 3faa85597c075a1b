// The conditions that stand around a piece of code.
import { type Env, isEnv } from "./early-fetch.js";
import { type Module, type Node, nameOf } from "./syntax.js";

const CHOICE = /^(IfStatement|SwitchCase|ConditionalExpression|LogicalExpression)$/;

export function isConditional(module: Module, node: Node | undefined): boolean {
  return !!node && (CHOICE.test(node.type) || isConditional(module, module.parents.get(node)));
}

/** Whether a flag such as `import.meta.env.DEV` keeps a node out of this build. */
export function isLeftOut(module: Module, node: Node, env: Env): boolean {
  const outer = module.parents.get(node);
  return !!outer && (skips(outer, node, env) || isLeftOut(module, outer, env));
}

function skips(outer: Node, node: Node, env: Env): boolean {
  if (outer.type === "LogicalExpression") {
    return outer.operator === "&&" && node === outer.right && flagOf(outer.left, env) === false;
  }
  if (outer.type !== "IfStatement" && outer.type !== "ConditionalExpression") return false;
  return node !== outer.test && flagOf(outer.test, env) === (node === outer.alternate);
}

function flagOf(test: Node, env: Env): boolean | undefined {
  if (test.type === "UnaryExpression" && test.operator === "!") {
    const flag = flagOf(test.argument, env);
    return flag === undefined ? undefined : !flag;
  }
  if (test.type !== "MemberExpression" || !isEnv(test.object)) return undefined;
  const key = nameOf(test.property, test.computed);
  return key === "DEV" || key === "PROD" ? env(key) === "true" : undefined;
}
