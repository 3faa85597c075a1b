// The outcome of one call, and the data of layouts that it was made from.
import { fault, IS_FULL_BUILD } from "../../base/build.js";
import { DEFINITION, type Definition } from "../../base/match/definition.js";
import { resolve } from "../../base/match/resolve.js";

/** The members of a layout's level that `dataOf` reads. */
export interface Source {
  loader?: { readonly answer: Answer; readonly next?: Answer | undefined };
  /** Starts the loader and sets `loader`. Removed once the load or a guard has called it. */
  startLoader?: (() => void) | undefined;
}

/** What one call of a guard, a loader or an asynchronous `renderComponent` gives. */
export interface Answer {
  /** A promise, unless the call has succeeded. */
  value?: unknown;
  /** Set once the call has failed. */
  thrown?: { error: unknown };
  readonly controller: AbortController;
  readonly startedAt: number;
  /** The layouts whose data the call may ask for. */
  above: Source[];
  /** The answers that the call read with `dataOf`, by depth. The array has holes. */
  readonly given: Answer[];
  /** For a refresh: the round's id. The answers of one round are shown together. */
  readonly round?: object;
  /** For the devtools: called with each answer that `dataOf` reads. */
  onAsk?(given: Answer, depth: number): void;
  /** For the devtools: called when the call has returned, before any load awaits the value. */
  onReturn?(): void;
}

/** The answer to a call that is about to be made. */
export function createAnswer(above: Source[] = []): Answer {
  return { controller: new AbortController(), startedAt: Date.now(), above, given: [] };
}

/** Makes the call, and stores its value or error in `answer`. Never throws. */
export function fillAnswer(answer: Answer, call: () => unknown, onFailure?: () => void): Answer {
  const fail = (error: unknown): void => {
    answer.thrown = { error };
    onFailure?.();
  };
  let returned: unknown;
  try {
    returned = call();
  } catch (error) {
    returned = Promise.reject(error);
    fail(error);
  }
  answer.value = returned;
  if (isThenable(returned)) {
    const promise = Promise.resolve(returned);
    answer.value = promise;
    promise.then((value) => Object.assign(answer, { value }), fail);
  }
  if (IS_FULL_BUILD) answer.onReturn?.();
  return answer;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

export function hasSucceeded({ value }: Answer): boolean {
  return !(value instanceof Promise);
}

/** The value, or a promise of it. A failure that is known already is thrown at once. */
export function readAnswer({ value, thrown }: Answer): unknown {
  if (thrown) throw thrown.error;
  return value;
}

/** The `dataOf` of a call. `asker` is the level whose guard or loader was called. */
export function dataOf(
  answer: Answer,
  asker: Definition,
  layout: { [DEFINITION]?: Definition } | undefined,
): Promise<unknown> {
  const asked = layout?.[DEFINITION];
  const depth = asker.chain.indexOf(asked as Definition);
  const level = answer.above[depth];
  if (!level) {
    const name = asked ? `"${resolve(asked).pattern}"` : layout;
    return Promise.reject(
      fault(
        `"${asker.pattern}" asked for the data of ${name}, which is not a layout above it.`,
        IS_FULL_BUILD && "dataOf takes its parent, or a parent of that.",
      ),
    );
  }
  const data = (async () => {
    const result = loaderOf(level);
    if (!result) return undefined;
    const { next } = result;
    // Levels that are refreshed together are shown together, so they see each other's new data.
    answer.given[depth] ??= next && next.round === answer.round ? next : result.answer;
    if (IS_FULL_BUILD) answer.onAsk?.(answer.given[depth], depth);
    return answer.given[depth].value;
  })();
  // The layout reports its own failure, so an unawaited promise must not report it again.
  data.catch(() => {});
  return data;
}

/** Whether the data that a call read with `dataOf` is still the data of these layouts. */
export function isMadeFrom({ given }: Answer, above: Source[]): boolean {
  return given.every(({ value }, depth) => Object.is(value, loaderOf(above[depth])?.answer.value));
}

function loaderOf(level: Source | undefined): Source["loader"] {
  level?.startLoader?.();
  return level?.loader;
}
