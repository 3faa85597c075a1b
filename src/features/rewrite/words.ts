import { fault, IS_FULL_BUILD } from "../../base/build.js";
import type { Definition } from "../../base/match/definition.js";
import type { RawParam } from "../../base/url/matcher.js";
import { ownValue } from "../../base/url/values.js";

/** For each language, the static segments of patterns and their translations. */
export type Words = Readonly<Record<string, Readonly<Record<string, string | undefined>>>>;

/** A route's translated copy, for each language that spells it differently from its pattern. */
export type Translations = Map<RawParam, Definition>;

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

/** Languages with the same spelling share a copy, which matches in no other language. */
export function translateRoute(route: Definition, param: string, words: Words): Translations {
  const translations: Translations = new Map();
  const position = route.names.indexOf(param);
  if (position < 0) return translations;

  const bySpelling = new Map([[spellingOf(route), route]]);
  for (const [language, dictionary] of Object.entries(words)) {
    const segments = route.segments.map((segment) => {
      const prefix = !segment.name && ownValue(dictionary, segment.prefix);
      return prefix ? { ...segment, prefix } : segment;
    });
    const spelling = spellingOf({ segments });
    const copy: Definition = bySpelling.get(spelling) ?? {
      ...route,
      segments,
      tree: undefined,
      review: (_, values) => (translations.get(values[position]) === copy ? undefined : REFUSED),
    };
    bySpelling.set(spelling, copy);
    if (copy !== route) translations.set(language, copy);
  }
  return translations;
}

function spellingOf({ segments }: Pick<Definition, "segments">): string {
  return segments.map(({ prefix }) => prefix).join("/");
}
