// Schedules the refreshes of one router, and resolves the calls that asked for them.

import { effect, type Signal, signal } from "@preact/signals";
import { hasWindow } from "../../base/history/has-window.js";
import { isMadeFrom } from "../../core/data/answer.js";
import type { DropReason, Result } from "../../core/data/result.js";
import type { Level } from "../../core/load/page.js";
import { discard } from "../../core/navigate/invalidate.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { levelsInSight, perRouter } from "../../core/navigate/navigator.js";
import { update } from "../../core/navigate/update.js";
import * as ORDER from "../order.js";
import { type Member, Round, shownMembers } from "./round.js";
import { showResults, takeAnswers } from "./take-answers.js";
import type { Covers } from "./targets.js";

/** One call of `refresh`. */
interface Request {
  covers: Covers;
  /** Called in the batch that shows the new data, or when it is clear that none will come. */
  done(isShown: boolean): void;
  /** Some of the data will come from a navigation instead of this request's round. */
  isOvertaken?: boolean;
  hasFailed?: boolean;
}

/** Results that will be refreshed together, each with its `dropped` at the time of the request. */
interface Group {
  results: Map<Result, DropReason | undefined>;
  requests: Request[];
}

/** Changes whenever a refresh starts or ends in a browser. */
export const refreshActivity: Signal<number> = /* @__PURE__ */ signal(0);

export const refresherOf: (navigator: Navigator) => Refresher = /* @__PURE__ */ perRouter(
  (navigator) => new Refresher(navigator),
);

class Refresher {
  readonly #waiting = new Set<Group>();
  readonly #running = new Set<Round>();
  /** The requests with no loader left to run. They may still wait for the pending navigation. */
  readonly #ending = new Set<Request>();
  /** The layouts' data with which a refresh last failed. The same data is no reason to try again. */
  readonly #failedWith = new WeakMap<Result, unknown[]>();

  constructor(readonly navigator: Navigator) {
    // A result may have been renewed after the navigation read it.
    navigator.use(ORDER.refresh, { onCommit: () => this.showChanges() });
    effect(() => {
      if (!navigator.pending.value) update(() => this.#advance());
    });
  }

  /** Refreshes the covered results that are in use, and drops the others. */
  request(covers: Covers, done: Request["done"]): void {
    const { store } = this.navigator;
    const results = store.all().filter(({ key }) => key.role === "loader" && covers(key));
    this.#enqueue(results, [{ covers, done }]);
    this.#advance();
  }

  /** Refreshes at once a result that a load has just found. */
  start(member: Member): void {
    this.#run([member], []);
  }

  /** Shows the results as they now are, and refreshes those that were made from older data. */
  showChanges(): void {
    const shown = showResults(this.navigator) ? shownMembers(this.navigator) : [];
    const results = shown.filter((member) => this.#isOutdated(member)).map(({ result }) => result);
    if (results.length) this.#enqueue(results, []);
    this.#advance();
  }

  /** Restarts the running refreshes of these results. */
  askAgain(results: Result[]): void {
    for (const round of [...this.#running]) {
      for (const result of results) {
        if (round.answerOf(result)) round.ask(round.members.get(result) as Member);
      }
    }
  }

  #isOutdated({ result, above }: Member): boolean {
    if (result.dropped || isMadeFrom(result.next ?? result.answer, above)) return false;
    const tried = this.#failedWith.get(result);
    return !tried || dataIn(above).some((data, depth) => !Object.is(data, tried[depth]));
  }

  /** Merges the waiting groups that have any of these results, so that they share a round. */
  #enqueue(results: Result[], requests: Request[]): void {
    const group: Group = { results: new Map(), requests: [] };
    for (const other of this.#waiting) {
      if (!results.some((result) => other.results.has(result))) continue;
      this.#waiting.delete(other);
      for (const [result, dropped] of other.results) group.results.set(result, dropped);
      group.requests = group.requests.concat(other.requests);
    }
    for (const result of results) group.results.set(result, result.dropped);
    group.requests.push(...requests);
    this.#waiting.add(group);
  }

  /** Starts ready groups, and resolves finished requests. App code may re-enter this. */
  #advance(): void {
    for (const group of this.#waiting) {
      this.#prune(group);
      if ([...group.results.keys()].some((result) => this.#mustWait(result))) continue;
      this.#waiting.delete(group);
      const shown = this.navigator.address.isOpen ? shownMembers(this.navigator) : [];
      const members = shown.filter(({ result }) => group.results.has(result));
      if (members.length) this.#run(members, group.requests);
      else for (const request of group.requests) this.#ending.add(request);
    }
    for (const request of this.#ending) {
      if (this.#isComing(request.covers)) request.isOvertaken = true;
      else this.#end(request);
    }
  }

  /** Removes the results that are not in use, and those that a newer load is replacing. */
  #prune({ results, requests }: Group): void {
    const { store } = this.navigator;
    for (const [result, dropped] of results) {
      const isReplaced = result.dropped !== dropped;
      if (!isReplaced && store.isInUse(result)) continue;
      results.delete(result);
      if (!store.isInUse(result)) {
        reportSkipped(this.navigator, result);
        discard(this.navigator, result);
      }
      if (isReplaced) for (const request of requests) request.isOvertaken = true;
    }
  }

  #mustWait(result: Result): boolean {
    const { pending, store } = this.navigator;
    return !!result.next || (!!pending.peek() && (!!result.dropped || !store.shown.has(result)));
  }

  /** Whether the pending navigation is about to show new data for one of these levels. */
  #isComing(covers: Covers): boolean {
    const { match } = this.navigator.pending.peek() ?? {};
    const shown = levelsInSight(this.navigator);
    const isKept = (id: string): boolean =>
      shown.some((level) => level.id === id && !level.loader?.dropped);
    return [...(match?.levels ?? []), ...(match?.layer?.beneath.levels ?? [])].some(
      (level) => level.definition.loader && covers(level) && !isKept(level.id),
    );
  }

  #run(members: Member[], requests: Request[]): void {
    const round: Round = new Round(this.navigator, () =>
      update(() => {
        if (!this.#running.has(round)) return;
        if (round.advance()) this.#finish(round, requests);
        reportActivity();
      }),
    );
    this.#running.add(round);
    for (const member of members) round.ask(member);
    reportActivity();
  }

  #finish(round: Round, requests: Request[]): void {
    this.#running.delete(round);
    const isOvertaken = [...round.members.keys()].some((result) => !round.answerOf(result));
    const failed = takeAnswers(round);
    for (const result of round.members.keys()) this.#failedWith.delete(result);
    for (const { result, above } of failed) this.#failedWith.set(result, dataIn(above));
    for (const request of requests) {
      request.isOvertaken ||= isOvertaken;
      request.hasFailed = failed.some(
        ({ level, above, result }) =>
          request.covers(level) ||
          above.some((layout, depth) => result.answer.given[depth] && request.covers(layout)),
      );
      this.#ending.add(request);
    }
    this.showChanges();
  }

  #end(request: Request): void {
    const { covers, isOvertaken, hasFailed } = request;
    const { levels, match, failure } = this.navigator.screen.page.peek();
    const stopped = failure && match.levels[levels.length];
    const lacksData =
      (stopped && covers(stopped)) ||
      levelsInSight(this.navigator).some((level) => level.loader?.dropped && covers(level));
    this.#ending.delete(request);
    request.done(!hasFailed && !(isOvertaken && lacksData));
  }
}

/** Lets a hidden page that has this result refresh it when it returns. */
export function reportSkipped(navigator: Navigator, result: Result): void {
  const run = (own: Result): void =>
    refresherOf(navigator).request(
      (key) => key === own.key,
      () => {},
    );
  navigator.tell((hooks) => hooks.onRefreshSkipped?.(result, run));
}

function dataIn(layouts: Level[]): unknown[] {
  return layouts.map(({ loader }) => loader?.answer.value);
}

function reportActivity(): void {
  if (hasWindow()) refreshActivity.value = refreshActivity.peek() + 1;
}
