import { fault, IS_FULL_BUILD } from "../../base/build.js";
import type { Definition } from "../../base/match/definition.js";
import type { RawParam } from "../../base/url/matcher.js";
import type { Segment } from "../../base/url/pattern.js";
import { ownValue } from "../../base/url/values.js";
import { memoize } from "./memoize.js";

/** For each language, the static segments of patterns and their translations. */
export type Words = Readonly<Record<string, Readonly<Record<string, string | undefined>>>>;

/** A route's translated copy, for each language that spells it differently from its pattern. */
export type Translations = Map<RawParam, Definition>;

type Review = Required<Definition>["review"];

/** What `review` returns to refuse a match. */
export const REFUSED: { issues: never[] } = { issues: [] };

export function checkWords(words: Words): void {
  for (const [language, dictionary] of Object.entries(words)) {
    for (const [word, translation = word] of Object.entries(dictionary)) {
      if (typeof translation !== "string" || /^\.{0,2}$|[/?#\p{Cs}]/u.test(translation)) {
        throw fault(
          `"${translation}", for "${word}" in "${language}", is not one path segment.`,
          IS_FULL_BUILD && "To change the number of segments, use createRewrite.",
        );
      }
    }
  }
}

/**
 * Returns a function that makes a route's copies. Languages with the same spelling share a copy,
 * which matches in no other language.
 */
export function createTranslator(param: string, words: Words): (route: Definition) => Translations {
  // Routes share these. A table has routes times languages copies, and a match is only fast while
  // most of what it reads is in the processor's cache.
  const segmentOf = memoize(
    (prefix: string): Segment => ({
      prefix,
      suffix: "",
      name: undefined,
      optional: false,
      catchAll: false,
    }),
    new Map(),
  );
  const reviewOf = memoize((key: string): Review => {
    const [position, languages] = JSON.parse(key) as [number, RawParam[]];
    return (_, values) => (languages.includes(values[position]) ? undefined : REFUSED);
  }, new Map());

  return memoize((route: Definition) => {
    const position = route.names.indexOf(param);
    const spellings = new Map<string, { segments: Segment[]; languages: string[] }>();
    for (const [language, dictionary] of position < 0 ? [] : Object.entries(words)) {
      const segments = route.segments.map((segment) => {
        const word = !segment.name && ownValue(dictionary, segment.prefix);
        return word ? segmentOf(word) : segment;
      });
      const key = spellingOf(segments);
      spellings.set(key, {
        segments,
        languages: [...(spellings.get(key)?.languages ?? []), language],
      });
    }
    spellings.delete(spellingOf(route.segments));

    const translations: Translations = new Map();
    for (const { segments, languages } of spellings.values()) {
      const review = reviewOf(JSON.stringify([position, languages]));
      const copy = copyRoute(route, segments, review);
      for (const language of languages) translations.set(language, copy);
    }
    return translations;
  });
}

/** Not a spread that adds a member, after which V8 gives each of the many copies its own shape. */
export function copyRoute(route: Definition, segments: Segment[], review: Review): Definition {
  return Object.assign({}, route, { segments, tree: undefined, review });
}

function spellingOf(segments: Segment[]): string {
  return segments.map(({ prefix }) => prefix).join("/");
}
