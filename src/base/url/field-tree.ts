import { keysAfter } from "./names.js";

/** What was sent for one name, and for the names that go on from it. */
export interface Field {
  /** The decoded values. `null` is a bare key, which `URLSearchParams` cannot tell from `key=`. */
  texts: (string | null)[];
  /** Whether the name itself marks the values as a list. */
  isList?: boolean | undefined;
  /** Such as `min`, for `k[min]` or `k.min`. */
  parts?: Map<string, this>;
}

export type Fields<F extends Field = Field> = Map<string, F>;

/** As in `qs`. A name with more keys makes all those of its field count for nothing. */
const MAX_QUERY_DEPTH = 5;

/** The field at the end of some keys. `create` makes those that are missing on the way. */
export function fieldAt<F extends Field>(tree: Fields<F>, keys: string[], create: () => F): F {
  let field = { parts: tree } as F;
  for (const key of keys) {
    field.parts ??= new Map();
    const part = field.parts.get(key) ?? create();
    field.parts.set(key, part);
    field = part;
  }
  return field;
}

/** A query's fields, and each owner of some of its names that is itself absent, with its parts. */
export function nestQuery(query: Fields, ownerOf: (name: string) => string | undefined): Fields {
  const tree = new Map(query);
  const tooDeep: string[] = [];
  for (const [name, { texts, isList }] of query) {
    const owner = ownerOf(name);
    if (!owner || query.has(owner)) continue;
    const keys = keysAfter(owner, name);
    if (keys.length > MAX_QUERY_DEPTH) tooDeep.push(owner);
    else if (keys.at(-1)) {
      const field = fieldAt<Field>(tree, [owner, ...keys], () => ({ texts: [] }));
      field.texts = field.texts.concat(texts);
      field.isList ||= isList;
    }
  }
  for (const owner of tooDeep) tree.delete(owner);
  return tree;
}

/** The first text of a field or of its parts that is not empty. */
export function textIn({ texts, parts }: Field): string | undefined {
  return texts.find(Boolean) ?? Array.from(parts?.values() ?? [], textIn).find(Boolean);
}

export function isIndex(key: string): boolean {
  return /^\d+$/.test(key);
}

/** The keys in the order of their numbers, if they are all indexes. */
export function indexesOf(parts: Fields): string[] | undefined {
  const keys = [...parts.keys()];
  return keys.every(isIndex) ? keys.sort((a, b) => +a - +b) : undefined;
}

/** A list without the absent items at its end, as far as `minLength` lets them go. */
export function trimEnd(items: unknown[], minLength = 0): unknown[] {
  return items.slice(0, Math.max(minLength, items.findLastIndex((item) => item !== undefined) + 1));
}

/** The lists and objects that a field's names spell out, where no schema says otherwise. */
export function assemble<F extends Field>(field: F, read: (leaf: F) => unknown): unknown {
  const { parts } = field;
  if (!parts) return read(field);
  const readPart = (key: string): unknown => assemble(parts.get(key) as F, read);
  return (
    indexesOf(parts)?.map(readPart) ??
    Object.fromEntries([...parts.keys()].map((key) => [key, readPart(key)]))
  );
}
