import { batch, computed, type Signal } from "@preact/signals";
import type { Level } from "../load/page.js";
import type { Navigator } from "../navigate/navigator.js";
import { spellingOf } from "../url/query-string.js";
import { ownValue } from "../url/values.js";
import { draftsOf } from "./drafts.js";
import { latestMatch, writeQueryParams } from "./query-write.js";

/** One query param of a shown level. Everyone who asks for a key gets the same signal. */
export function querySignalOf(
  navigator: Navigator,
  live: Signal<Level> & { querySignals?: Map<string, Signal<unknown>> },
  key: string,
): Signal<unknown> {
  live.querySignals ??= new Map();
  const signal = live.querySignals.get(key) ?? createQuerySignal(navigator, live, key);
  live.querySignals.set(key, signal);
  return signal;
}

function createQuerySignal(
  navigator: Navigator,
  live: Signal<Level>,
  key: string,
): Signal<unknown> {
  const drafts = draftsOf(navigator);
  const signal = computed(() => {
    const draft = drafts.value.get(key);
    return draft?.live === live ? draft.value : ownValue(live.value.queryParams, key);
  });

  function write(value: unknown): void {
    if (Object.is(value, signal.peek())) return;
    const draft = { value, live, spelling: spellingOf(latestMatch(navigator).query, key) };
    drafts.value = new Map(drafts.peek()).set(key, draft);
    writeQueryParams(navigator, live, { [key]: value }, {}, ({ query }) => {
      draft.spelling = spellingOf(query, key);
    });
  }

  // Not a subclass, which Preact would no longer render as text: it goes by `constructor`.
  return Object.defineProperty(signal, "value", {
    get: () => Reflect.get(Object.getPrototypeOf(signal), "value", signal),
    set: (value) => batch(() => write(value)),
  }) as Signal<unknown>;
}
