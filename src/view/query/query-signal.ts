import { batch, computed, type Signal, signal } from "@preact/signals";
import { spellingOf } from "../../base/url/query-string.js";
import { ownValue } from "../../base/url/values.js";
import type { Level, QueryKey } from "../../core/load/page.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { type Draft, draftsOf, stopWaiting } from "./drafts.js";
import { latestMatch, writeQueryParams } from "./query-write.js";

/** How the writes to one query signal reach the address. */
export interface QuerySignalOptions<Key extends string = string> {
  /** The signal holds each write at once. The address follows after this many idle milliseconds. */
  debounce?: number | undefined;
  /** Keys to remove in the same write, such as the page number. */
  reset?: readonly Key[] | undefined;
  /** `false` adds a history entry. */
  replace?: boolean | undefined;
  /** `true` scrolls to the top, as for a page button. */
  scroll?: boolean | undefined;
  /** `true` moves focus to the page's heading. */
  focus?: boolean | undefined;
}

function queryKeyOf(live: Level["live"], key: string): QueryKey {
  live.queryKeys ??= new Map();
  if (!live.queryKeys.has(key)) {
    live.queryKeys.set(key, { pageValue: signal(ownValue(live.peek().queryParams, key)) });
  }
  return live.queryKeys.get(key) as QueryKey;
}

/** The signal for one key of a level, which all callers with no options share. */
export function sharedQuerySignal(
  navigator: Navigator,
  live: Signal<Level>,
  key: string,
): Signal<unknown> {
  const queryKey = queryKeyOf(live, key);
  queryKey.shared ??= createQuerySignal(navigator, live, key);
  return queryKey.shared;
}

/** One query param of a shown level: the key's draft if there is one, else the page's value. */
export function createQuerySignal(
  navigator: Navigator,
  live: Signal<Level>,
  key: string,
  options?: { current: QuerySignalOptions | undefined },
): Signal<unknown> {
  const drafts = draftsOf(navigator);
  const { pageValue } = queryKeyOf(live, key);
  const isShown = (): boolean => navigator.screen.page.peek().levels.includes(live.peek());
  const param = computed(() => {
    const draft = drafts.value.get(key);
    return draft && isShown() ? draft.value : pageValue.value;
  });

  function write(value: unknown): void {
    const own = options?.current ?? {};
    const { debounce = 0, reset = [], scroll, focus } = own;
    const all = new Map(drafts.peek());
    const last = all.get(key);
    const isSame = Object.is(value, param.peek());
    // Writing the same value does nothing, unless it replaces a write with a longer debounce.
    const replaced = isSame && last?.timer && debounce < last.debounce ? last : undefined;
    if ((isSame && !replaced) || !isShown()) return;

    const removed = Object.fromEntries(reset.map((name) => [name]));
    const changes = { ...replaced?.changes, ...removed, [key]: value };
    const replace = replaced?.replace === false ? false : own.replace;
    const draft: Draft = { value, live, changes, replace, debounce };
    stopWaiting(last);
    all.delete(key);
    drafts.value = all.set(key, draft);

    const send = async (): Promise<boolean> => {
      if (drafts.peek().get(key) !== draft || (debounce && !draft.timer)) return false;
      stopWaiting(draft);
      draft.spelling = spellingOf(latestMatch(navigator).query, key);
      return writeQueryParams(navigator, live, changes, { replace, scroll, focus });
    };
    if (debounce) draft.timer = setTimeout(() => navigator.address.afterMove(send), debounce);
    else send();
  }

  // Not a subclass, because Preact checks `constructor` to render a signal as text.
  return Object.defineProperty(param, "value", {
    get: () => Reflect.get(Object.getPrototypeOf(param), "value", param),
    set: (value) => batch(() => write(value)),
  }) as Signal<unknown>;
}
