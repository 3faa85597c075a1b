import fc from "fast-check";
import {
  createBrowserHistory,
  createHashHistory,
  createMemoryHistory,
  translatePaths,
} from "preact-signpost";
import { expect, test } from "vitest";
import { cleanUp, makeRouter, page } from "../../support/app.tsx";

// Few texts, so that words often equal each other, a language or a param's value.
const WORDS = ["a", "b", "ü"];
const TEXTS = [...WORDS, "de", "商品", "x y%"];
const text = fc.constantFrom(...TEXTS);

const pattern = fc
  .tuple(
    fc.constantFrom("[lang]", "[lang]", "[lang?]", "a/[lang]", "[other]"),
    fc.array(fc.constantFrom(...WORDS, ...WORDS, "[#]", "[#?]"), { maxLength: 2 }),
    fc.constantFrom([], [], [], ["[...rest]"], ["[...rest].md"]),
  )
  .map((parts) => `/${parts.flat().join("/")}`.replace(/#/g, (_, at) => `p${at}`));
const dictionary = fc.dictionary(fc.constantFrom(...WORDS), fc.constantFrom(...WORDS, ...TEXTS), {
  minKeys: 1,
});
const scenario = fc.record({
  // The first pattern gets a sibling that differs only in its words.
  patterns: fc.array(pattern, { minLength: 1, maxLength: 4 }).map((patterns) => {
    const all = [...patterns, patterns[0].replace(/\b[ab]\b/g, "ü")];
    return [...new Map(all.map((text) => [shapeOf(text), text])).values()];
  }),
  words: fc.record({ de: dictionary, fr: dictionary }),
  lang: fc.constantFrom("de", "de", "fr", "en"),
  values: fc.array(text, { minLength: 3, maxLength: 3 }),
  base: fc.constantFrom("", "/a", "/ü/de"),
  trailingSlash: fc.boolean(),
  createHistory: fc.constantFrom(createMemoryHistory, createBrowserHistory, createHashHistory),
});

function shapeOf(pattern) {
  return pattern.replace(/\w+(?=\??\])/g, "");
}

function translated(pattern, dictionary) {
  const parts = pattern.split("/").map((part) => dictionary?.[part] ?? part);
  return pattern.includes("[lang") ? parts.join("/") : pattern;
}

function argsFor(pattern, lang, values) {
  const names = [...pattern.matchAll(/(\w+)\??\]/g)].map(([, name]) => name);
  return Object.fromEntries(
    names.map((name, n) => [name, { lang, other: lang, rest: values.slice(1) }[name] ?? values[n]]),
  );
}

/** `undefined` if the path would read back as other params. */
function hrefOf(route, args) {
  try {
    return route.href(args);
  } catch (error) {
    expect(error.message).toContain("would be read as another param");
  }
}

function start(patterns, { createHistory, ...options }) {
  const routes = patterns.map((pattern) => page(pattern));
  const { router } = makeRouter({ ...routes }, "", { ...options, history: createHistory() });
  async function visit(href) {
    await router.navigate(href);
    const [match] = router.matches.value;
    return {
      index: routes.indexOf(match?.route),
      params: match?.params,
      href: router.location.value.href,
    };
  }
  return { routes, visit };
}

test("for any table, words and mount, routes behave as if declared with the translated words", async () => {
  const seen = { compared: 0, redirects: 0, clashes: 0 };
  const check = async ({ patterns, words, lang, values, ...options }) => {
    cleanUp();
    const startTranslated = () =>
      start(patterns, { ...options, rewrite: translatePaths("lang", words) });
    const clashes = Object.values(words).some(
      (dictionary) =>
        new Set(patterns.map((text) => shapeOf(translated(text, dictionary)))).size <
        patterns.length,
    );
    if (clashes) {
      seen.clashes++;
      expect(startTranslated).toThrow("match the same paths in");
      return;
    }

    const args = patterns.map((pattern) => argsFor(pattern, lang, values));
    const untranslated = start(patterns, options).routes.map((route, n) => hrefOf(route, args[n]));
    const declaredPatterns = patterns.map((pattern) => translated(pattern, words[lang]));
    const declared = start(declaredPatterns, options);
    const expected = [];
    for (const [n, route] of declared.routes.entries()) {
      const href = hrefOf(route, args[n]);
      expected.push(href && (await declared.visit(href)));
    }
    cleanUp();

    const app = startTranslated();
    for (const [n, route] of app.routes.entries()) {
      const href = hrefOf(route, args[n]);
      // The declared table refuses more: there, a translated word also matches with no language.
      if (expected[n]) expect(href).toBe(expected[n].href);
      if (!href) continue;
      expect(route.parse(href)).toEqual({ ...args[n], queryParams: {} });

      const got = await app.visit(href);
      // Only a path with no translated word can be another route's untranslated one.
      if (declaredPatterns[n] !== patterns[n]) expect(got.href).toBe(href);
      // The declared table has one language, so it cannot judge a match that reads another.
      const isComparable =
        expected[n] &&
        [got, expected[n]].every(
          ({ index, params }) => !patterns[index].includes("[lang") || params.lang === lang,
        );
      if (got.href === href && isComparable) {
        seen.compared++;
        expect(got).toEqual(expected[n]);
      }

      if (!untranslated[n]) continue;
      const first = await app.visit(untranslated[n]);
      if (first.href === untranslated[n]) continue;
      seen.redirects++;
      // One step: it ends on the translation of a route that fits the URL as it was.
      const targets = plainReadings(patterns, untranslated[n], options).map(([index, args]) =>
        hrefOf(app.routes[index], args),
      );
      expect(targets).toContain(first.href);
    }
  };
  await fc.assert(fc.asyncProperty(scenario, check), {
    seed: 31,
    numRuns: Number(process.env.RUNS ?? 300),
  });
  expect(Object.values(seen).map((count) => count > 10)).toEqual([true, true, true]);
});

/** The index and params of each pattern that fits an href when nothing is translated. */
function plainReadings(patterns, href, { base, createHistory }) {
  const routes = patterns.map((pattern) => page(pattern));
  const { router } = makeRouter({ ...routes }, "", {
    base,
    history: createHistory(),
    embedded: true,
  });
  const readings = routes.map((route, index) => [index, route.parse(href)]);
  router.dispose();
  return readings.filter(([, args]) => args);
}
