import { IS_FULL_BUILD } from "../../base/build.js";
import { type Answer, createAnswer, fillAnswer, hasSucceeded } from "../../core/data/answer.js";
import { isSameKey, type Result, setRefresh } from "../../core/data/result.js";
import { isSignOut, type Redirect } from "../../core/data/thrown.js";
import { callWithProps } from "../../core/load/calls.js";
import type { Load } from "../../core/load/load.js";
import type { Level } from "../../core/load/page.js";
import type { ResultStore } from "../../core/load/store.js";
import { discard } from "../../core/navigate/invalidate.js";
import type { Navigator } from "../../core/navigate/navigator.js";

/** A result, with the inputs for its loader. */
export interface Member {
  result: Result;
  load: Load;
  level: Level;
  above: Level[];
  /** Holds the call of the loader back. The result counts as refreshing meanwhile. */
  after?: Promise<unknown> | undefined;
}

/** The levels in sight that have a loader, outermost first. */
export function shownMembers(navigator: Navigator): Member[] {
  const members = navigator.screens.flatMap((screen) => {
    const { levels, match } = screen.page.peek();
    const load = navigator.createLoad(match);
    const shared = match.layer?.depth ?? 0;
    return levels.flatMap((level, depth) =>
      level.loader && depth >= shared
        ? { result: level.loader, load, level, above: levels.slice(0, depth) }
        : [],
    );
  });
  return members.sort((a, b) => a.above.length - b.above.length);
}

/** Loaders that run behind the page, and whose answers are shown together. */
export class Round {
  /** The results whose loaders were called. Those dropped since have no answer in this round. */
  readonly members: Map<Result, Member> = new Map();
  /** The round's id. Its answers outlive it, and must not keep it alive. */
  readonly #id = {};

  constructor(
    readonly navigator: Navigator,
    /** Called, never synchronously, whenever an answer has settled or has been aborted. */
    readonly onChange: () => void,
  ) {}

  /** Calls a loader, in place of any call of it that this round has made. */
  ask(member: Member): void {
    const { result, load, level, above, after } = member;
    const { store } = this.navigator;
    this.members.set(result, member);
    // The pending navigation's older call would overwrite the answer to a call made now.
    if (isBeingReplaced(store, result)) {
      discard(this.navigator, result);
      queueMicrotask(this.onChange);
      return;
    }

    const answer = { ...createAnswer(above), round: this.#id };
    setRefresh(result, answer);
    if (IS_FULL_BUILD) this.navigator.tell((plugin) => plugin.onRefresh?.(load, level, answer));
    const { signal } = answer.controller;
    const call = (): unknown => callWithProps(load, level, "loader", answer);
    fillAnswer(answer, () => after?.then(() => signal.aborted || call()) ?? call());

    const wake = (): void => {
      signal.removeEventListener("abort", wake);
      queueMicrotask(this.onChange);
    };
    signal.addEventListener("abort", wake);
    // The call itself may have dropped the result.
    Promise.resolve(signal.aborted || answer.value).then(wake, wake);
  }

  answerOf({ next }: Result): Answer | undefined {
    return next?.round === this.#id ? next : undefined;
  }

  /** The `signedOut` redirect that a loader has thrown, unless it ran only for a preload. */
  signOut(): Redirect | undefined {
    return [...this.members.keys()]
      .filter((result) => this.navigator.store.isInUse(result))
      .map((result) => this.answerOf(result)?.thrown?.error)
      .find(isSignOut);
  }

  /** Calls the loaders whose layout data has changed. Returns whether the round is over. */
  advance(): boolean {
    if (this.signOut()) return true;
    for (const member of this.members.values()) {
      if (this.#hasStaleInput(member)) this.ask(member);
    }
    if (!this.#isSettled()) return false;
    const askers = shownMembers(this.navigator).filter((member) => this.#outdates(member));
    for (const member of askers) this.ask(member);
    return !askers.length;
  }

  #isSettled(): boolean {
    return [...this.members.keys()].every((result) => {
      const answer = this.answerOf(result);
      return !answer || answer.thrown || hasSucceeded(answer);
    });
  }

  /** Whether a member read a layout's answer of this round, which has been dropped since. */
  #hasStaleInput({ result, above }: Member): boolean {
    return !!this.answerOf(result)?.given.some(
      (given, depth) => given.round === this.#id && given !== above[depth]?.loader?.next,
    );
  }

  /** Whether a member read layout data that this round is about to change. */
  #outdates({ result, above }: Member): boolean {
    if (this.members.has(result) ? !this.answerOf(result) : result.next) return false;
    return (result.next ?? result.answer).given.some(({ value }, depth) => {
      const layout = above[depth]?.loader;
      const answer = layout && this.answerOf(layout);
      return answer && hasSucceeded(answer) && !Object.is(answer.value, value);
    });
  }
}

/** Whether the pending navigation has made another call for the same key, in place of this one. */
function isBeingReplaced(store: ResultStore, result: Result): boolean {
  const pending = [...(store.pendingLoad()?.results ?? [])];
  return !pending.includes(result) && pending.some(({ key }) => isSameKey(key, result.key));
}
