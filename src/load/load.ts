import { untracked } from "@preact/signals";
import type { Match, Site } from "../match/match.js";
import { onBehalfOf } from "../match/serving.js";
import { type Result, release } from "./result.js";

/** The loading of one match, for a navigation or a preload. */
export class Load {
  readonly results: Set<Result> = new Set();
  /** The level that it is waiting for. */
  depth = 0;
  isOver = false;
  onCancel?: () => void;
  /** For the devtools: makes each call of a guard, loader or import in place of the load. */
  declare watchCall?: (label: string, call: () => Result) => Result;

  constructor(
    readonly match: Match,
    readonly context?: unknown,
    readonly isPreload = false,
  ) {}

  cancel(): void {
    this.isOver = true;
    release(this.results);
    this.onCancel?.();
  }

  /**
   * Drives a generator as if each `yield` were an `await`, but goes on at once where there is no
   * promise. Every step first checks that the load is still wanted, so late results go nowhere.
   */
  run<T>(site: Site, steps: Generator<unknown, T>, finish: (result: T) => void): void {
    const advance = (method: "next" | "throw", input?: unknown): void => {
      if (this.isOver) return;
      const { done, value } = untracked(() => onBehalfOf(site, () => steps[method](input)));
      if (this.isOver) return;
      if (done) finish(value);
      else if (!(value instanceof Promise)) advance("next", value);
      else {
        value.then(
          (result) => advance("next", result),
          (error) => advance("throw", error),
        );
      }
    };
    advance("next");
  }
}
