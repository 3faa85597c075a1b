export type Values = Record<string, unknown>;

export function isPlainObject(value: unknown): value is Values {
  if (!value || typeof value !== "object") return false;
  // Counting prototypes also recognises objects from another realm, as clones can be.
  return !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
}

export function mapValues(object: object, map: (value: unknown, key: string) => unknown): Values {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));
}

/** Reads a key without finding `constructor` and its like on the prototype. */
export function ownValue<T>(object: Record<string, T>, key: string): T | undefined {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

/** Deep equality of arrays, plain objects and dates. Any other object equals only itself. */
export function equal(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if (!(Array.isArray(a) ? Array.isArray(b) : isPlainObject(a) && isPlainObject(b))) return false;
  const entries = Object.entries(a as Values);
  return (
    entries.length === Object.keys(b as Values).length &&
    entries.every(([key, value]) => key in (b as Values) && equal(value, (b as Values)[key]))
  );
}

/** `previous` if nothing changed, so that whatever depends on its identity stays put. */
export function reuse<T>(previous: unknown, next: T): T {
  try {
    return equal(previous, next) ? (previous as T) : next;
  } catch {
    // History state may be circular, and JSON in an address nested deeper than the stack.
    return next;
  }
}
