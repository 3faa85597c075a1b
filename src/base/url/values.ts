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

// History state may be circular, and JSON in a URL nested deeper than the stack.
const MAX_DEPTH = 300;

/** Deep equality of arrays, plain objects and dates. Any other object equals only itself. */
export function equal(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  const areContainers = Array.isArray(a) ? Array.isArray(b) : isPlainObject(a) && isPlainObject(b);
  if (!areContainers || depth > MAX_DEPTH) return false;
  const [left, right] = [a as Values, b as Values];
  const keys = Object.keys(left);
  return (
    keys.length === Object.keys(right).length &&
    keys.every((key) => key in right && equal(left[key], right[key], depth + 1))
  );
}

/** `previous` if nothing changed, so that its identity stays stable. */
export function reuse<T>(previous: unknown, next: T): T {
  return equal(previous, next) ? (previous as T) : next;
}

/** What `compute` gives, or `undefined` if it throws. */
export function attempt<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch {
    return undefined;
  }
}

/** Whether `equal` cannot look into a value, or into one of its items. */
export function isInstance(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(isInstance);
  return !!value && typeof value === "object" && !isPlainObject(value) && !(value instanceof Date);
}
