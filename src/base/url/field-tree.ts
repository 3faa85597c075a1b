import { keysAfter } from "./names.js";

/** The values sent for one name, and the fields nested in it. */
export interface Field {
  /** The decoded values. `null` is a bare key, which `URLSearchParams` cannot tell from `key=`. */
  texts: (string | null)[];
  /** Whether the name itself marks the values as a list. */
  isList?: boolean | undefined;
  /** Such as `min`, for `k[min]` or `k.min`. */
  parts?: Map<string, this>;
}

export type Fields<F extends Field = Field> = Map<string, F>;

/** The limit of `qs`. One name that is nested deeper drops its whole field. */
const MAX_QUERY_DEPTH = 5;

/** The field at a path of keys. `create` makes each field that is missing on the way. */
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

/** Adds a nested field `k` for names such as `k[min]`, unless the query has `k` itself. */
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

/** Drops the `undefined` items at the end of a list, down to `minLength`. */
export function trimEnd(items: unknown[], minLength = 0): unknown[] {
  return items.slice(0, Math.max(minLength, items.findLastIndex((item) => item !== undefined) + 1));
}

/** Builds arrays and objects from a field's names alone, for fields with no schema. */
export function assemble<F extends Field>(field: F, read: (leaf: F) => unknown): unknown {
  const { parts } = field;
  if (!parts) return read(field);
  const readPart = (key: string): unknown => assemble(parts.get(key) as F, read);
  return (
    indexesOf(parts)?.map(readPart) ??
    Object.fromEntries([...parts.keys()].map((key) => [key, readPart(key)]))
  );
}
