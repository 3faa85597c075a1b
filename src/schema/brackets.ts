import type { Field } from "../url/query-string.js";

export type Fields = Map<string, Field>;

/** As in `qs`. A key with more brackets makes all those of its field count for nothing. */
const MAX_DEPTH = 5;

/** Gathers keys such as `k[0]` and `k[min]` as the parts of `k`, wherever `k` itself is absent. */
export function gatherBrackets(fields: Fields, declared: object = {}): Fields {
  const gathered: Fields = new Map();
  const tooDeep: string[] = [];

  for (const [name, field] of fields) {
    const start = name.indexOf("[");
    if (start < 1 || !name.endsWith("]") || Object.hasOwn(declared, name)) continue;
    const root = name.slice(0, start);
    const keys = name.slice(start + 1, -1).split("][", MAX_DEPTH + 1);
    if (keys.length > MAX_DEPTH) tooDeep.push(root);
    if (fields.has(root)) continue;

    let node: Field = { texts: [], parts: gathered };
    for (const key of [root, ...keys]) {
      node.parts ??= new Map();
      const part = node.parts.get(key) ?? { texts: [], isForm: field.isForm };
      node.parts.set(key, part);
      node = part;
    }
    Object.assign(node, field);
  }
  for (const root of tooDeep) gathered.delete(root);
  return gathered;
}

/** The parts in the order of their indexes, if those are all their keys. Gaps are closed. */
export function inOrder(parts: Fields): Field[] | undefined {
  const entries = [...parts];
  if (!entries.every(([key]) => /^\d+$/.test(key))) return undefined;
  return entries.sort(([a], [b]) => Number(a) - Number(b)).map(([, part]) => part);
}
