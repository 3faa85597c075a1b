import { computed, type Signal } from "@preact/signals";
import type { Values } from "../../base/url/values.js";
import type { Level, LiveProp } from "./page.js";

/** Reads a part of some signals, and subscribes the caller to that part alone. */
export function select<T>(read: () => T): T {
  return computed(read).value;
}

/** One value of a mounted level. The caller is notified only when that value changes. */
export function watch<Name extends keyof Level>(live: Signal<Level>, name: Name): Level[Name] {
  return select(() => live.value[name]);
}

/** What guards and loaders get. */
export function propsOf({ params, queryParams, urlHash, historyState }: Level): Values {
  return { ...params, queryParams, urlHash, historyState };
}

/** What a `renderComponent` gets. The props that change are getters, to know who reads which. */
export function liveProps(
  { definition, params }: Level,
  read: (name: LiveProp) => unknown,
): Values {
  return {
    ...params,
    ...(definition.outlet && { children: definition.outlet() }),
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
