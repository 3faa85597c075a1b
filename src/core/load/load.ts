import { untracked } from "@preact/signals";
import type { Match, Site } from "../../base/match/match.js";
import { onBehalfOf } from "../../base/match/serving.js";
import type { Answer } from "../data/answer.js";
import { type Result, type ResultKey, release } from "../data/result.js";
import type { Level } from "./page.js";

/** The hooks that a load calls. */
export interface LoadHooks {
  /** Wraps the call of a loader, and may give other data in place of its failure. */
  callLoader?: Around<{ load: Load; key: ResultKey; answer: Answer }, unknown>;
  /** For the devtools: a call is about to be made, or a preload's is being reused. */
  onCall?(load: Load, kind: string, level: Level, answer: Answer): void;
}

/** A hook around a step. It continues by calling `next`, possibly later or with other input. */
export type Around<Input, Outcome = void> = (
  next: (input?: Input) => Outcome,
  input: Input,
) => Outcome;

/** Runs `step` inside one hook of each feature, the first outermost. */
export function wrap<Hooks, Input, Outcome>(
  all: readonly Hooks[],
  pick: (hooks: Hooks) => Around<Input, Outcome> | undefined,
  input: Input,
  step: (input: Input) => Outcome,
): Outcome {
  return all.reduceRight((next, hooks) => {
    const hook = pick(hooks);
    return hook ? (given) => hook((changed = given) => next(changed), given) : next;
  }, step)(input);
}

/** The loading of one match, for a navigation, a preload or a refresh. */
export class Load {
  readonly results: Set<Result> = new Set();
  /** The depth of the level that is being awaited. */
  depth = 0;
  /** How many outer levels stay mounted. */
  kept = 0;
  isOver = false;
  onCancel?: () => void;

  constructor(
    readonly match: Match,
    readonly site: Site,
    readonly router: { readonly context: unknown; readonly hooks: readonly LoadHooks[] },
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
