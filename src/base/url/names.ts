/**
 * Splits a control's name into keys. `items[1].name`, `items.1.name` and `items[1][name]`
 * are all `["items", "1", "name"]`. A `[]` at the end is no key, and one in the middle is `""`.
 */
export function splitName(name: string): string[] {
  const keys = name.replace(/\[\]$/, "").matchAll(/\[([^[\]]*)\]|[^.[]+/g);
  return Array.from(keys, ([plain, bracketed]) => bracketed ?? plain);
}

/** The most dots and brackets in a field's own name. It bounds the search in a long name. */
const MAX_IN_OWNER = 8;

/** The longest prefix of a name that `isField` accepts, and that `[` or `.` follows. */
export function ownerOf(name: string, isField: (start: string) => unknown): string | undefined {
  let start = "";
  return name
    .split(/(?=[[.])/, MAX_IN_OWNER + 2)
    .slice(0, -1)
    .map((piece) => (start += piece))
    .findLast(isField);
}

/** Whether a name is `key` with brackets or a dot after it. */
export function isPartOf(name: string, key: string): boolean {
  return /[[.]/.test(name[key.length] ?? "") && name.startsWith(key);
}

/** The keys after `owner` in a name. A malformed rest becomes a last key of `""`. */
export function keysAfter(owner: string, name: string): string[] {
  const keys = name.slice(owner.length).matchAll(/\[([^[\]]*)\](?![^[.])|\.([^.[]+)|.+/gs);
  return Array.from(keys, ([, bracketed, dotted]) => bracketed ?? dotted ?? "");
}
