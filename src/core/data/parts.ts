// The deferred parts of a loader's data, and how they are found in it.
import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { isPlainObject } from "../../base/url/values.js";
import { isSignOut, type Redirect } from "./thrown.js";

/** The state of a deferred part. While `refreshing` is set, `value` is the previous value. */
export type DeferredState<Value> =
  | { status: "pending" }
  | { status: "done"; value: Value; refreshing?: true }
  | { status: "failed"; error: unknown };

/** What `defer` gives. */
export type Deferred<Value> = ReadonlySignal<DeferredState<Value>>;

export interface Part {
  /** The state of the part's promise. */
  own: DeferredState<unknown>;
  /** The state that readers see. Differs from `own` only while the previous value is shown. */
  readonly told: Signal<DeferredState<unknown>>;
  /** The read-only view of `told` that the app gets. */
  readonly deferred: Deferred<unknown>;
  /** Maps `own` to `told`, for a part that shows the previous value. */
  standIn?(own: DeferredState<unknown>): DeferredState<unknown>;
  /** Resolves when the promise is fulfilled or rejected. */
  settled?: Promise<unknown>;
}

/** Unset until a part is made, so that an app with none never searches its data. */
let parts: WeakMap<object, Part> | undefined;

export function createPart(own: DeferredState<unknown>): Part {
  const told = signal(own);
  const part = { own, told, deferred: computed(() => told.value) };
  parts ??= new WeakMap();
  parts.set(part.deferred, part);
  return part;
}

export function partOf(value: unknown): Part | undefined {
  return parts?.get(value as object);
}

/** The parts in a loader's data, through its arrays and plain objects, with the keys to each. */
export function findParts(data: unknown): [part: Part, keys: string[]][] {
  const found: [Part, string[]][] = [];
  const seen = new Set<unknown>();
  const keys: string[] = [];
  function search(value: unknown): void {
    const part = partOf(value);
    if (part) found.push([part, [...keys]]);
    if (!isContainer(value) || seen.has(value)) return;
    seen.add(value);
    for (const key of Object.keys(value)) {
      if (typeof value[key] !== "object") continue;
      keys.push(key);
      search(value[key]);
      keys.pop();
    }
  }
  if (parts) search(data);
  return found;
}

const searched = /* @__PURE__ */ new WeakMap<object, Part[]>();

/** The parts that `findParts` finds, memoized for each data object. */
export function partsIn(data: unknown): Part[] {
  if (!data || typeof data !== "object") return [];
  const found = searched.get(data) ?? findParts(data).map(([part]) => part);
  searched.set(data, found);
  return found;
}

export function hasPart(data: unknown, status: DeferredState<unknown>["status"]): boolean {
  return partsIn(data).some(({ own }) => own.status === status);
}

/** The data itself, if it is a part, or the parts at its top level. */
export function topParts(data: unknown): Part[] {
  const candidates = isContainer(data) ? Object.values(data) : [data];
  return candidates.flatMap((candidate) => partOf(candidate) ?? []);
}

/** The `signedOut` redirect that a part has failed with, if it has. */
export function signOutOf({ own }: Part): Redirect | undefined {
  return own.status === "failed" && isSignOut(own.error) ? own.error : undefined;
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || isPlainObject(value);
}
