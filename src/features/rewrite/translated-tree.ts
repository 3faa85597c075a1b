import { fault, IS_FULL_BUILD } from "../../base/build.js";
import type { Definition, MatchedLevel } from "../../base/match/definition.js";
import { type Leaf, matchPath, treeOf } from "../../base/match/match-path.js";
import { hasSameValidators } from "../../base/match/table.js";
import { urlOfLevel } from "../../base/match/write-address.js";
import { createTree, findFits, insert, type RawParam, type Tree } from "../../base/url/matcher.js";
import { joinPath, splitPath } from "../../base/url/path.js";
import type { Segment } from "../../base/url/pattern.js";
import { Redirect } from "../../core/data/thrown.js";
import { createStandIn } from "./stand-in.js";
import { copyRoute, REFUSED, type Translations } from "./words.js";

interface TranslatedLeaf extends Leaf {
  isTranslated: boolean;
  translations: Translations;
}

/**
 * A tree with every spelling of each route, so that routes rank as if they had been declared with
 * the translated words. The pattern's own spelling stays, and redirects in languages with another.
 */
export function buildTree(
  source: Tree<Leaf>,
  param: string,
  languages: string[],
  translationsOf: (route: Definition) => Translations,
): Tree<Leaf> {
  const tree = createTree<TranslatedLeaf>();

  function hasTranslatedMatch(path: string): boolean {
    return findFits(tree, splitPath(path) as string[]).some(
      ({ end }) => end.isTranslated && matchPath(treeOf(end.route), path),
    );
  }

  function add(leaf: TranslatedLeaf): void {
    const ends = insert(tree, leaf.route.segments);
    for (const other of isInTable(leaf) ? ends : []) checkClash(other, leaf, languages);
    ends.push(leaf);
  }

  for (const leaf of leavesOf(source)) {
    const { route, ids, order } = leaf;
    const translations = translationsOf(route);
    const untranslated = copyRoute(route, route.segments, (_, values) => {
      if (!translations.has(values[route.names.indexOf(param)])) return undefined;
      // A translated word always wins. That also keeps a redirect's target from redirecting.
      const redirects = isInTable(leaf) && !hasTranslatedMatch(joinPath(route.segments, values));
      return redirects ? { value: [createRedirectLevel(route, values)] } : REFUSED;
    });
    for (const copy of new Set([route, ...translations.values()])) {
      const isTranslated = copy !== route;
      add({ route: isTranslated ? copy : untranslated, ids, order, isTranslated, translations });
    }
  }
  compact(tree, new Map());
  return tree;
}

/** Shares equal params, and trims each `ends` to its length, so that a match reads less memory. */
function compact(node: Tree<Leaf>, params: Map<string, Segment>): void {
  if (node.param) {
    const key = JSON.stringify(node.param);
    node.param = params.get(key) ?? node.param;
    params.set(key, node.param);
  }
  node.ends &&= node.ends.slice();
  for (const child of childrenOf(node)) compact(child, params);
}

function childrenOf({ statics, branches = [] }: Tree<Leaf>): Tree<Leaf>[] {
  return [...(statics?.values() ?? []), ...branches];
}

function leavesOf(node: Tree<Leaf>): Leaf[] {
  return [...(node.ends ?? []), ...childrenOf(node).flatMap(leavesOf)];
}

/** Whether a leaf is its route's spelling in a language. */
function serves({ route, isTranslated, translations }: TranslatedLeaf, language: string): boolean {
  return translations.get(language) === (isTranslated ? route : undefined);
}

/** False for a layout's not-found view, and in the tree of one route that `parse` uses. */
function isInTable({ route, ids }: Leaf): boolean {
  return route.kind === "route" && ids.length > 0;
}

/** Throws if two leaves of one node serve the same language, and no validator tells them apart. */
function checkClash(a: TranslatedLeaf, b: TranslatedLeaf, languages: string[]): void {
  const [first, second] = [a.route, b.route];
  const language =
    (a.isTranslated || b.isTranslated) &&
    hasSameValidators(first, second) &&
    hasSameValidators(second, first) &&
    languages.find((language) => serves(a, language) && serves(b, language));
  if (!language) return;
  throw fault(
    `The routes "${first.pattern}" and "${second.pattern}" match the same paths in "${language}".`,
    IS_FULL_BUILD && "Give them different words.",
  );
}

function createRedirectLevel(route: Definition, values: RawParam[]): MatchedLevel {
  return createStandIn(route.pattern, (_, { location }) => {
    throw new Redirect(route.pattern, {
      permanent: true,
      args: { historyState: location.state },
      write: (site, from) =>
        urlOfLevel(site, route, values) + from.location.search + from.location.hash,
    });
  });
}
