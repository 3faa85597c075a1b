import { fault, IS_FULL_BUILD } from "../build.js";
import { joinPatterns, parsePattern } from "../url/pattern.js";
import { DEFINITION, type Definition, type DefinitionOptions } from "./definition.js";

/** No app nests layouts this deep, so a chain that does is a cycle. */
const MAX_NESTING = 100;

/** A definition that is resolved at once, unless that would call a `parent` function. */
export function createDefinition(
  options: DefinitionOptions,
  isAsync: boolean,
  kind: Definition["kind"],
): Definition {
  const { parent, routePattern } = options;
  const definition = { isAsync, kind, ...options } as Definition;
  if (!parent && "parent" in options) {
    console.error(
      fault(
        `The parent of "${routePattern}" is undefined. Is there a circular import?`,
        IS_FULL_BUILD &&
          "It has lost its layout, and that layout's guard. Write parent: () => layout.",
      ),
    );
  }
  const isLazy =
    typeof parent === "function" || (parent?.[DEFINITION] && !parent[DEFINITION].chain);
  if (isLazy) parsePattern(joinPatterns("/", routePattern));
  return isLazy ? definition : resolve(definition);
}

/** Computes the fields that depend on a definition's parents, once. */
export function resolve(definition: Definition, nesting = 0): Definition {
  if (definition.chain) return definition;
  const { parent: given, routePattern } = definition;
  const parent = (typeof given === "function" ? given() : given)?.[DEFINITION];
  if (given && (parent?.kind !== "layout" || nesting > MAX_NESTING)) {
    throw fault(
      `The parent of "${routePattern}" is not a layout.`,
      IS_FULL_BUILD &&
        "Make it with createLayout, outside this one, and use the route only once its imports have run.",
    );
  }
  if (parent) resolve(parent, nesting + 1);

  const pattern = joinPatterns(parent?.pattern ?? "/", routePattern);
  const validating = parent?.validating ?? [];
  definition.segments = parsePattern(pattern);
  definition.names = definition.segments.flatMap(({ name }) => name ?? []);
  definition.pattern = pattern;
  definition.patterns = `${parent ? `${parent.patterns} ` : ""}${pattern}${definition.kind === "layout" ? " layout" : ""}`;
  definition.validating = definition.paramsValidator ? [...validating, definition] : validating;
  definition.omitDefaults ??= parent?.omitDefaults;
  if (IS_FULL_BUILD && definition.keepAlive) {
    if ([...(parent?.chain ?? []), definition].some(({ modal }) => modal)) {
      throw new Error(`"${pattern}" has keepAlive, which cannot be on or inside a modal level.`);
    }
  }
  definition.chain = (parent?.chain ?? []).concat(definition);
  return definition;
}
