import { computed } from "@preact/signals";
import type { Definition } from "../match/definition.js";
import type { Step } from "../match/match-path.js";
import { readHash, readOwnQuery } from "../match/read-address.js";
import { validOrAbsent } from "../schema/validator.js";
import { spellingOf } from "../url/query-string.js";
import { equal, isPlainObject, mapValues, ownValue, reuse, type Values } from "../url/values.js";
import type { AddressValues, Entry, Level, Page } from "./state.js";
import type { Target } from "./target.js";

/** The props that can change while a page stays mounted. */
export type LiveProp = "queryParams" | "urlHash" | "historyState" | "loaderData";

/** Reads a part of some signals, and subscribes the caller to that part alone. */
export function select<T>(read: () => T): T {
  return computed(read).value;
}

/** The level that `page` shows at this depth, if it is of the same route or layout. */
export function shownLevel(page: Page, step: Step, depth: number): Level | undefined {
  const entry = page.entries[depth];
  return entry?.id === step.id ? entry.level.peek() : undefined;
}

/** How many of the outer levels stay mounted on the way to `target`. The rest are entered. */
export function countKept(page: Page, target: Target): number {
  const entered = target.steps.findIndex((step, depth) => {
    const shown = shownLevel(page, step, depth);
    if (!shown) return true;
    const sameParams = page.target.path === target.path || equal(shown.params, step.params);
    return !sameParams && step.definition.remount !== false;
  });
  return entered < 0 ? target.steps.length : entered;
}

/** Validates what the address holds for one level. Throws what its validators throw. */
export function readLevel(page: Page, target: Target, step: Step, outer: Level[]): Level {
  const { definition, thrown } = step;
  if (thrown) throw thrown.error;
  const shown = shownLevel(page, step, outer.length);
  const { hash, state } = target.location;

  const fresh = readOwnQuery(outer.at(-1)?.queryParams ?? {}, definition, target.query);
  const queryParams = mapValues(fresh, (value, key) => {
    const before = ownValue(page.queryParams ?? {}, key);
    // Instances of a class cannot be compared, but the text that they were made from can.
    const spelling = shown && isInstance(value) && spellingOf(target.query, key);
    return spelling && spelling === spellingOf(page.target.query, key)
      ? (ownValue(shown.queryParams, key) ?? value)
      : reuse(before, value);
  });

  return {
    ...step,
    params:
      shown && page.target.path === target.path ? shown.params : reuse(shown?.params, step.params),
    queryParams: reuse(shown?.queryParams, queryParams),
    urlHash: reuse(shown?.urlHash, readHash(definition, hash)),
    historyState: reuse(shown?.historyState, validOrAbsent(definition.stateValidator, state)),
  };
}

function isInstance(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(isInstance);
  return !!value && typeof value === "object" && !isPlainObject(value) && !(value instanceof Date);
}

export function propsOf({ params, queryParams, urlHash, historyState }: AddressValues): Values {
  return { ...params, queryParams, urlHash, historyState };
}

/** Props whose changing members are getters, so that it is known who reads which. */
export function liveProps(
  { outlet }: Definition,
  params: Values,
  read: (name: LiveProp) => unknown,
): Values {
  return {
    ...params,
    ...(outlet && { children: outlet() }),
    get queryParams() {
      return read("queryParams");
    },
    get urlHash() {
      return read("urlHash");
    },
    get historyState() {
      return read("historyState");
    },
    get loaderData() {
      return read("loaderData");
    },
  };
}

/** One value of a mounted level. The caller is notified only when that value changes. */
export function watch<Name extends keyof Level>(entry: Entry, name: Name): Level[Name] {
  return select(() => entry.level.value[name]);
}
