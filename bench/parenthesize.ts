import { type ESTree, type Plugin, parseSync } from "vite";

/**
 * Builds the router as if its top-level functions were published in parentheses, which V8 takes as
 * a sign to compile them with the script, and not at their first call.
 */
export function parenthesize(): Plugin {
  return {
    name: "parenthesize",
    transform: {
      filter: { id: /dist\/production\// },
      handler(code, id) {
        const textOf = ({ start, end }: ESTree.Span): string => code.slice(start, end);
        // Declarations were hoisted, so they go first as expressions.
        const hoisted: string[] = [];
        const others: string[] = [];
        for (const node of parseSync(id, code).program.body) {
          const [only, second] = node.type === "VariableDeclaration" ? node.declarations : [];
          if (node.type === "FunctionDeclaration") {
            hoisted.push(`const ${node.id?.name} = (${textOf(node)});`);
          } else if (only?.init?.type === "ArrowFunctionExpression" && !second) {
            others.push(`${code.slice(node.start, only.init.start)}(${textOf(only.init)});`);
          } else {
            others.push(textOf(node));
          }
        }
        return [...hoisted, ...others].join("\n");
      },
    },
  };
}
