import { batch, Signal } from "@preact/signals";
import { type Query, spellingOf } from "../url/query-string.js";
import { ownValue } from "../url/values.js";
import { latestTarget, writeQueryParams } from "./query-write.js";
import type { Entry, RouterState } from "./state.js";
import type { Target } from "./target.js";

/**
 * One query param of a shown entry. Its signal holds the page's value, except that what is written
 * stays as a draft, unvalidated, until something else changes the key.
 */
export interface QueryBinding {
  signal: Signal<unknown>;
  /** While there is a draft: how the address spells the key, or will once the write commits. */
  draft?: string | undefined;
  /** Called at each commit that keeps the entry. */
  follow(query: Query): void;
}

/** Everyone who asks for a key gets the same signal, so a draft shows everywhere at once. */
export function querySignalOf(router: RouterState, entry: Entry, key: string): Signal<unknown> {
  const binding = entry.bindings.get(key) ?? bind(router, entry, key);
  entry.bindings.set(key, binding);
  return binding.signal;
}

function bind(router: RouterState, entry: Entry, key: string): QueryBinding {
  const pageValue = (): unknown => ownValue(entry.level.peek().queryParams, key);
  const signal = new Signal(pageValue());
  const hold = (value: unknown): boolean => Reflect.set(Signal.prototype, "value", value, signal);
  const keepDraft = (target: Target): void => {
    binding.draft = spellingOf(target.query, key);
  };

  // Not a subclass, which Preact would no longer render as text: it goes by `constructor`.
  Object.defineProperty(signal, "value", {
    get: () => Reflect.get(Signal.prototype, "value", signal),
    set(value: unknown) {
      if (Object.is(value, signal.peek())) return;
      batch(() => {
        hold(value);
        keepDraft(latestTarget(router));
        writeQueryParams(router, entry, { [key]: value }, {}, keepDraft);
      });
    },
  });

  const binding: QueryBinding = {
    signal,
    follow(query) {
      if (binding.draft === spellingOf(query, key)) return;
      binding.draft = undefined;
      hold(pageValue());
    },
  };
  return binding;
}
