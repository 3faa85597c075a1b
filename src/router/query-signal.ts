import { batch, Signal } from "@preact/signals";
import { type Query, spellingOf } from "../url/query-string.js";
import { ownValue } from "../url/values.js";
import { latestTarget, writeQueryParams } from "./query-write.js";
import type { Entry, RouterState } from "./state.js";
import type { Target } from "./target.js";

/**
 * One query param of a shown entry. It holds the page's value, except that what is written stays
 * as a draft, unvalidated, until something else changes the key.
 */
export class QuerySignal extends Signal<unknown> {
  /** While there is a draft: how the address spells the key, or will once the write commits. */
  private draftSpelling: string | undefined;

  constructor(
    private readonly router: RouterState,
    private readonly entry: Entry,
    private readonly param: string,
  ) {
    super(ownValue(entry.level.peek().queryParams, param));
  }

  override get value(): unknown {
    return super.value;
  }

  override set value(value: unknown) {
    if (Object.is(value, this.peek())) return;
    const keepDraft = (target: Target): void => {
      this.draftSpelling = spellingOf(target.query, this.param);
    };
    batch(() => {
      super.value = value;
      keepDraft(latestTarget(this.router));
      writeQueryParams(this.router, this.entry, { [this.param]: value }, {}, keepDraft);
    });
  }

  /** Lets the next commit set the value, even if the address stays as it is. */
  dropDraft(): void {
    this.draftSpelling = undefined;
  }

  /** Called at each commit that keeps the entry. */
  follow(query: Query): void {
    if (this.draftSpelling === spellingOf(query, this.param)) return;
    this.dropDraft();
    super.value = ownValue(this.entry.level.peek().queryParams, this.param);
  }
}

/** Everyone who asks for a key gets the same signal, so a draft shows everywhere at once. */
export function querySignalOf(router: RouterState, entry: Entry, key: string): QuerySignal {
  const querySignal = entry.querySignals.get(key) ?? new QuerySignal(router, entry, key);
  entry.querySignals.set(key, querySignal);
  return querySignal;
}
