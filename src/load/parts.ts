import { computed, type ReadonlySignal, type Signal } from "@preact/signals";
import { isPlainObject } from "../url/values.js";

/** How a slow part of a loader's result stands. */
export type DeferredState<Value> =
  { status: "pending" } | { status: "done"; value: Value } | { status: "failed"; error: unknown };

/** What `defer` gives. */
export type Deferred<Value> = ReadonlySignal<DeferredState<Value>>;

/** Each part, with a promise that resolves when it has settled either way. */
const parts = /* @__PURE__ */ new WeakMap<object, Promise<unknown> | undefined>();

export function createPart<Value>(
  state: Signal<DeferredState<Value>>,
  settled?: Promise<unknown>,
): Deferred<Value> {
  const part = computed(() => state.value);
  parts.set(part, settled);
  return part;
}

/** The parts in a loader's result, through its arrays and plain objects, with the keys to each. */
export function findParts(
  data: unknown,
  keys: string[] = [],
  seen: Set<unknown> = new Set(),
): [part: Deferred<unknown>, keys: string[]][] {
  if (parts.has(data as object)) return [[data as Deferred<unknown>, keys]];
  if (seen.has(data) || !(Array.isArray(data) || isPlainObject(data))) return [];
  seen.add(data);
  return Object.entries(data).flatMap(([key, item]) =>
    typeof item === "object" ? findParts(item, [...keys, key], seen) : [],
  );
}

export function hasPart(data: unknown, status: DeferredState<unknown>["status"]): boolean {
  return findParts(data).some(([part]) => part.peek().status === status);
}

/** Resolves when the parts at the top level of a result have settled. */
export function whenPartsSettle(data: unknown): Promise<unknown> {
  const candidates = [
    data,
    ...(Array.isArray(data) || isPlainObject(data) ? Object.values(data) : []),
  ];
  return Promise.all(candidates.flatMap((candidate) => parts.get(candidate as object) ?? []));
}
