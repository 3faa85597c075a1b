import { type Conversion, matchInner, type Rewrite, type Trees } from "../../base/match/match.js";
import type { Leaf } from "../../base/match/match-path.js";
import type { Tree } from "../../base/url/matcher.js";
import { equal } from "../../base/url/values.js";
import { memoize } from "./memoize.js";
import { buildTree } from "./translated-tree.js";
import { checkWords, createTranslator, type Words } from "./words.js";

interface Made {
  param: string;
  words: Words;
  rewrite: Rewrite;
}

// A server may call `translatePaths` for each request, which must not build the trees again.
const made = /* @__PURE__ */ new WeakMap<Words, Made>();
let latest: Made | undefined;

/**
 * A `rewrite` for `createRouter` that translates the static segments of patterns, by the value of
 * the path param named. A language's untranslated URL redirects permanently.
 *
 * @example
 * createRouter({ routes, rewrite: translatePaths("lang", { de: { products: "produkte" } }) });
 * product.href({ lang: "de", id: 5 }); // "/de/produkte/5", from "/[lang]/products/[id]"
 */
export function translatePaths(param: string, words: Words): Rewrite {
  latest = made.get(words) ?? latest;
  if (latest?.param !== param || !equal(latest.words, words)) {
    checkWords(words);
    const conversion = createConversion(param, words);
    latest = { param, words, rewrite: { conversionFor: () => conversion } };
  }
  made.set(words, latest);
  return latest.rewrite;
}

function createConversion(param: string, words: Words): Conversion {
  const translationsOf = createTranslator(param, words);
  const treeFor = memoize((tree: Tree<Leaf>) =>
    buildTree(tree, param, Object.keys(words), translationsOf),
  );
  const translateTrees = ({ tree, notFound }: Trees): Trees => ({
    tree: treeFor(tree),
    notFound: notFound && treeFor(notFound),
  });

  return {
    matchOuter: (site, url, trees, state) =>
      matchInner(site, url, trees && translateTrees(trees), state),
    translateRoute: (route, values) =>
      translationsOf(route).get(values[route.names.indexOf(param)]),
  };
}
