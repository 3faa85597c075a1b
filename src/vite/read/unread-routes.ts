// The patterns that routes may have which the plugin cannot read, such as those made by a helper.
// Such a route can win an address from one with an `earlyFetch`, so a guess too many costs only an
// early request, and a guess too few sends a wrong one.
import { joinPatterns } from "../../base/url/pattern.js";
import { attempt } from "../../base/url/values.js";
import { isFunction, type Module, type Node, propertyOf, textOf } from "./syntax.js";
import type { Value, Values } from "./values.js";

/** A node, with the module that it is in. */
export type Located = Extract<Value, { kind: "node" }>;

/** Guesses full patterns from the texts that are in sight. */
export class PatternGuesser {
  constructor(
    readonly values: Values,
    /** The full pattern of each layout that could be read, by its call. */
    readonly layouts: Map<Node, string>,
    /** The modules that may call a function of this one. */
    readonly usersOf: (module: Module) => Promise<Module[]>,
  ) {}

  /** `isComplete` says that no helper adds to the options, so an absent `parent` is none. */
  async ofOptions(options: Located, isComplete: boolean, trail: Node[] = []): Promise<string[]> {
    if (trail.includes(options.node)) return [];
    const parent = await this.values.called(await this.values.member(options, "parent"));
    const outer =
      parent.kind === "absent" && isComplete
        ? ["/"]
        : await this.#ofParent(parent, [...trail, options.node]);
    return joinAll(outer, await this.#ownPatterns(options));
  }

  async #ofParent(parent: Value, trail: Node[]): Promise<string[]> {
    const anywhere = [...new Set(["/", ...this.layouts.values()])];
    if (parent.kind !== "node" || parent.node.type !== "CallExpression") return anywhere;
    const known = this.layouts.get(parent.node);
    if (known) return [known];

    const guesses = [];
    for (const argument of parent.node.arguments) {
      const value = await this.values.of(parent.module, argument);
      if (value.kind !== "node") continue;
      guesses.push(
        ...(value.node.type === "ObjectExpression"
          ? await this.ofOptions(value, false, trail)
          : joinAll(anywhere, await this.#textsIn(value))),
      );
    }
    return guesses.length ? guesses : anywhere;
  }

  async #ownPatterns(options: Located): Promise<string[]> {
    const { module, node } = options;
    const written = node.type === "ObjectExpression" && propertyOf(node, "routePattern")?.value;
    const pattern = written
      ? await this.values.of(module, written)
      : await this.values.member(options, "routePattern");
    let given: Promise<string[]> | undefined;
    return this.#evaluate(pattern, () => {
      given ??= this.#textsGivenTo(options);
      return given;
    });
  }

  /** The texts that an expression may give. A part that is unknown may be any of `given`. */
  async #evaluate(
    value: Value,
    given: () => Promise<string[]>,
    trail: Node[] = [],
  ): Promise<string[]> {
    if (value.kind !== "node" || trail.includes(value.node)) return given();
    const { module, node } = value;
    const evaluate = async (part: Node): Promise<string[]> =>
      this.#evaluate(await this.values.of(module, part), given, [...trail, node]);

    if (node.type === "Literal") return [String(node.value)];
    if (node.type === "ConditionalExpression") {
      return [...(await evaluate(node.consequent)), ...(await evaluate(node.alternate))];
    }
    if (node.type === "BinaryExpression") {
      return concatAll(await evaluate(node.left), await evaluate(node.right));
    }
    if (node.type !== "TemplateLiteral") return given();
    let texts = [""];
    for (const [index, quasi] of node.quasis.entries()) {
      const part = node.expressions[index];
      texts = concatAll(texts, [quasi.value.cooked ?? ""]);
      if (part) texts = concatAll(texts, await evaluate(part));
    }
    return texts;
  }

  /** The texts that the functions and loops around a node are given. */
  async #textsGivenTo({ module, node }: Located): Promise<string[]> {
    const sources: [Module, Node][] = [];
    for (let inner: Node | undefined = node; inner; inner = module.parents.get(inner)) {
      if (inner.type === "ForOfStatement") sources.push([module, inner.right]);
      if (!isFunction(inner)) continue;
      const outer = module.parents.get(inner);
      if (outer?.type === "CallExpression" && outer.callee.type === "MemberExpression") {
        // As in `names.map((name) => …)`.
        sources.push([module, outer.callee.object]);
      } else {
        sources.push(...(await this.#argumentsOf(module, inner)));
      }
    }
    const texts = sources.map(async ([from, source]) =>
      this.#textsIn(await this.values.of(from, source)),
    );
    return [...new Set((await Promise.all(texts)).flat())];
  }

  async #argumentsOf(module: Module, fn: Node): Promise<[Module, Node][]> {
    const found: [Module, Node][] = [];
    for (const user of await this.usersOf(module)) {
      for (const call of user.parents.keys()) {
        if (call.type !== "CallExpression") continue;
        const callee = await this.values.of(user, call.callee);
        if (callee.kind !== "node" || callee.node !== fn) continue;
        for (const argument of call.arguments) found.push([user, argument]);
      }
    }
    return found;
  }

  /** A text, or those in a list or an object. */
  async #textsIn(value: Value, trail: Node[] = []): Promise<string[]> {
    if (value.kind !== "node" || trail.includes(value.node)) return [];
    const { module, node } = value;
    const text = textOf(node);
    if (text !== undefined) return [text];
    const texts = partsOf(node).map(async (part) =>
      this.#textsIn(await this.values.of(module, part), [...trail, node]),
    );
    return (await Promise.all(texts)).flat();
  }
}

function partsOf(node: Node): Node[] {
  if (node.type === "ArrayExpression") return node.elements.filter((element) => element !== null);
  if (node.type === "SpreadElement") return [node.argument];
  // As in `Object.entries(pages)`.
  if (node.type === "CallExpression") return node.arguments;
  if (node.type !== "ObjectExpression") return [];
  return node.properties.flatMap<Node>((one) =>
    one.type === "Property" ? [one.key, one.value] : one,
  );
}

/** Several unknown parts multiply the guesses, so they are bounded. */
const MAX_GUESSES = 10_000;

function concatAll(starts: string[], ends: string[]): string[] {
  return starts.flatMap((start) => ends.map((end) => start + end)).slice(0, MAX_GUESSES);
}

function joinAll(parents: string[], patterns: string[]): string[] {
  return parents.flatMap((parent) =>
    patterns.flatMap((own) => attempt(() => joinPatterns(parent, own)) ?? []),
  );
}
