import type { Field } from "./field-tree.js";
import { isPartOf } from "./names.js";
import { attempt } from "./values.js";

export interface QueryField extends Field {
  /** The pairs exactly as they were written. */
  spelling: string;
}

export type Query = Map<string, QueryField>;

/** The pairs to write for each name; an empty spelling removes the name. */
export type QueryPatch = Iterable<[string, { spelling: string }]>;

const ESCAPED_CHARACTER = /%[0-7][\da-f]|%[c-f][\da-f](%[89ab][\da-f])+/gi;

/** Decodes what is validly escaped, and leaves the rest as it was typed. */
export function decodeLeniently(text: string): string {
  return text.replace(
    ESCAPED_CHARACTER,
    (escaped) => attempt(() => decodeURIComponent(escaped)) ?? escaped,
  );
}

/** `tag` and `tag[]` are one name. */
export function fieldName(key: string): string {
  return key.endsWith("[]") ? key.slice(0, -2) : key;
}

export function parseQuery(search: string): Query {
  const query: Query = new Map();
  for (const pair of search.slice(1).split("&")) {
    if (!pair) continue;
    const [key = "", text = null] = pair
      .replaceAll("+", " ")
      .split(/=(.*)/s, 2)
      .map(decodeLeniently);
    const name = fieldName(key);
    const field = query.get(name) ?? { texts: [], spelling: "" };
    query.set(name, field);

    field.spelling += field.spelling ? `&${pair}` : pair;
    if (name !== key) field.isList = true;
    // A bare `tag[]` is the empty list.
    if (name === key || text !== null) field.texts.push(text);
  }
  return query;
}

/** Writes a search string: the pairs of `current` that `keep` selects, unchanged, then `patch`. */
export function formatQuery(
  patch: QueryPatch,
  current?: Query,
  keep?: true | readonly string[] | false,
): string {
  const isKept = (name: string): boolean =>
    keep === true || (keep || []).some((key) => name === key || isPartOf(name, key));
  const kept = keep && current ? [...current].filter(([name]) => isKept(name)) : [];
  const search = Array.from(new Map([...kept, ...patch]).values(), (field) => field.spelling)
    .filter(Boolean)
    .join("&");
  return search && `?${search}`;
}

/** The pairs that a key's value is read from. */
export function spellingOf(query: Query, key: string): string {
  return (
    query.get(fieldName(key))?.spelling ??
    [...query].flatMap(([name, { spelling }]) => (isPartOf(name, key) ? spelling : [])).join("&")
  );
}
