import { batch, computed, type Signal } from "@preact/signals";
import type { Level } from "../load/page.js";
import type { Navigator } from "../navigate/navigator.js";
import { spellingOf } from "../url/query-string.js";
import { type Draft, draftsOf, stopWaiting } from "./drafts.js";
import { latestMatch, writeQueryParams } from "./query-write.js";

/** How the writes to one query signal reach the address. */
export interface QuerySignalOptions<Key extends string = string> {
  /** The signal holds each write at once. The address follows after this many quiet milliseconds. */
  debounce?: number | undefined;
  /** Keys to remove in the same write, such as the page number. */
  reset?: readonly Key[] | undefined;
  /** `false` adds a history entry. */
  replace?: boolean | undefined;
}

/** Everyone who asks for a key of a level with no options gets the same signal. */
export function sharedQuerySignal(
  navigator: Navigator,
  live: Signal<Level> & { querySignals?: Map<string, Signal<unknown>> },
  key: string,
): Signal<unknown> {
  live.querySignals ??= new Map();
  const signal = live.querySignals.get(key) ?? createQuerySignal(navigator, live, key);
  live.querySignals.set(key, signal);
  return signal;
}

/** One query param of a shown level: the key's draft if there is one, else the page's value. */
export function createQuerySignal(
  navigator: Navigator,
  live: Signal<Level>,
  key: string,
  options?: { current: QuerySignalOptions | undefined },
): Signal<unknown> {
  const drafts = draftsOf(navigator);
  const pageValue = navigator.screen.queryParam(live, key);
  const isShown = (): boolean => navigator.screen.page.peek().levels.includes(live.peek());
  const signal = computed(() => {
    const draft = drafts.value.get(key);
    return draft && isShown() ? draft.value : pageValue.value;
  });

  function write(value: unknown): void {
    if (Object.is(value, signal.peek()) || !isShown()) return;
    const { debounce, reset = [], replace } = options?.current ?? {};
    const changes = { ...Object.fromEntries(reset.map((name) => [name])), [key]: value };
    const draft: Draft = { value, live, changes, replace };
    const all = new Map(drafts.peek());
    stopWaiting(all.get(key));
    all.delete(key);
    drafts.value = all.set(key, draft);

    const send = async (): Promise<boolean> => {
      if (drafts.peek().get(key) !== draft || (debounce && !draft.timer)) return false;
      stopWaiting(draft);
      draft.spelling = spellingOf(latestMatch(navigator).query, key);
      return writeQueryParams(navigator, live, changes, { replace });
    };
    if (debounce) draft.timer = setTimeout(() => navigator.address.afterMove(send), debounce);
    else send();
  }

  // Not a subclass, which Preact would no longer render as text: it goes by `constructor`.
  return Object.defineProperty(signal, "value", {
    get: () => Reflect.get(Object.getPrototypeOf(signal), "value", signal),
    set: (value) => batch(() => write(value)),
  }) as Signal<unknown>;
}
