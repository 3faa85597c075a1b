import { untracked } from "@preact/signals";
import type { Match, Site } from "../../base/match/match.js";
import { onBehalfOf } from "../../base/match/serving.js";
import type { Answer } from "../data/answer.js";
import { type Result, type ResultKey, release } from "../data/result.js";
import type { Level } from "./page.js";

/** The loading of one match, for a navigation, a preload or a refresh. */
export class Load {
  readonly results: Set<Result> = new Set();
  /** The level that it is waiting for. */
  depth = 0;
  isOver = false;
  onCancel?: () => void;
  /** Calls each loader in place of the load, and may give other data for a failure. */
  declare wrapLoader?: (call: () => unknown, key: ResultKey, answer: Answer) => unknown;
  /** For the devtools: told of each call just before it is made, and of each preload that is used. */
  declare watchCall?: (kind: string, level: Level, answer: Answer) => void;

  constructor(
    readonly match: Match,
    readonly site: Site,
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
  run<T>(steps: Generator<unknown, T>, finish: (result: T) => void): void {
    const advance = (method: "next" | "throw", input?: unknown): void => {
      if (this.isOver) return;
      const { done, value } = untracked(() => onBehalfOf(this.site, () => steps[method](input)));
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
