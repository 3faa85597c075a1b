/**
 * The keys that a control's name stands for. `items[1].name`, `items.1.name` and `items[1][name]`
 * are all `["items", "1", "name"]`. A `[]` at the end is no key, and one in the middle is `""`.
 */
export function splitName(name: string): string[] {
  const keys = name.replace(/\[\]$/, "").matchAll(/\[([^[\]]*)\]|[^.[]+/g);
  return Array.from(keys, ([plain, bracketed]) => bracketed ?? plain);
}
