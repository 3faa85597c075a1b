// The state of an action, and the order in which its submissions run.
//
//   idle > running > shown > idle       a success
//          running > idle               a failure
//          running > leaving > idle     a success that leaves for another document
//          running > signedOut > idle
import { computed, type ReadonlySignal, signal, untracked } from "@preact/signals";
import type { ValidationIssue } from "../../base/schema/validator.js";
import { Redirect } from "../../core/data/thrown.js";
import { update } from "../../core/navigate/update.js";
import { Invalid, issuesFrom } from "./issues.js";

/** The outcome of the last submission. */
export interface Outcome {
  result?: unknown;
  error?: unknown;
  issues?: readonly ValidationIssue[];
}

/** One call of `submit` or `onSubmit`. It holds all that it needs, so no later render changes it. */
export interface Submission {
  values?: unknown;
  /** Why it will not run, if its values are not valid. */
  refusal?: Outcome | undefined;
  /** Equal for submissions with the same key, or with none the same path and query. */
  record: string;
  /** If set, it neither replaces a waiting submission nor is replaced. */
  isQueued: boolean | undefined;
  /** Settles when the writes that must come before it have ended, if there are any. */
  turn: Promise<unknown> | undefined;
  run(): unknown;
  page: PageAfterWrite;
  /** Called when the page has followed a success. */
  onSuccess(): void;
  /** A failure `isLost` if the user cannot see it, and no later submission makes up for it. */
  onFailure(failure: Outcome, isLost: boolean): void;
  resolve(isSuccess: boolean): void;
}

/** What a write does to the page. Each resolves when the action should stop being pending. */
export interface PageAfterWrite {
  /** Whether the user who made the submission has been signed out since. */
  hasUserLeft(): boolean;
  /** Calls back some time after the user has left, unless the returned function is called first. */
  onOverdue(callback: () => void): () => void;
  /** Whether the submission can still be sent as the user who made it. */
  mayStart(): boolean;
  /** Whether the component is still there, and the user has not chosen another page since. */
  mayRedirect(redirect: Redirect): boolean;
  /** `onShown` is called in the batch that shows the new data. Rejects if the redirect is not valid. */
  show(redirect: Redirect | undefined, onShown: () => void): Promise<void>;
  leave(redirect: Redirect): Promise<void>;
  signOut(redirect: Redirect): Promise<void>;
}

interface State {
  stage: "idle" | "running" | "shown" | "leaving" | "signedOut";
  /** Absent when idle. */
  current?: Submission;
  waiting: readonly Submission[];
  outcome: Outcome;
}

export interface ActionMachine {
  send(submission: Submission): void;
  isAbandoned(): boolean;
  pending: ReadonlySignal<boolean>;
  values: ReadonlySignal<unknown>;
  outcome: ReadonlySignal<Outcome>;
}

export function createMachine(): ActionMachine {
  const state = signal<State>({ stage: "idle", waiting: [], outcome: {} });

  /** The app's effects run in here. They may submit, so read the state again afterwards. */
  function set(next: State): void {
    update(() => {
      state.value = next;
    });
  }

  function change(changes: Partial<State>): void {
    set({ ...state.peek(), ...changes });
  }

  /** The last user's write may never be answered. The next one waits for it only as others do. */
  function isAbandoned(): boolean {
    const { stage, current } = state.peek();
    return stage === "running" && !!current?.page.hasUserLeft();
  }

  /** Frees the action of such a write, which goes on. Those behind it fail. */
  function releaseAbandoned(): void {
    if (!isAbandoned()) return;
    const { waiting } = state.peek();
    const outcome = waiting.length ? { error: notSent() } : {};
    set({ stage: "idle", waiting: [], outcome });
    for (const { onFailure } of waiting) onFailure(outcome, true);
    drop(waiting);
  }

  function send(submission: Submission): void {
    releaseAbandoned();
    const { stage, waiting } = state.peek();
    if (stage === "leaving" || stage === "signedOut") return void submission.resolve(false);
    drop(waiting.filter((other) => replaces(submission, other)));
    const line = [...waiting.filter((other) => !replaces(submission, other)), submission];
    if (stage === "idle") start(line);
    else change({ waiting: line });
  }

  function start([current, ...waiting]: readonly Submission[]): void {
    if (current?.refusal) end(current, current.refusal, false, waiting);
    else if (current) {
      set({ stage: "running", current, waiting, outcome: {} });
      carryOut(current);
    }
  }

  async function carryOut(current: Submission): Promise<void> {
    if (current.turn) await current.turn;
    // It would be sent in the name of the next user.
    if (!current.page.mayStart()) return end(current, { error: notSent() }, false);
    try {
      const redirect = await write(current);
      if (redirect?.signedOut) await signOut(current, redirect);
      else if (!redirect || !current.page.mayRedirect(redirect)) await show(current);
      else if (redirect.isExternal) await leave(current, redirect);
      else await show(current, redirect);
      end(
        current,
        state.peek().current === current ? state.peek().outcome : {},
        !redirect?.signedOut,
      );
    } catch (error) {
      const isRefused = error instanceof Invalid;
      end(current, isRefused ? { issues: issuesFrom(error, current.values) } : { error }, false);
    }
  }

  async function write(current: Submission): Promise<Redirect | undefined> {
    const stopTimeout = current.page.onOverdue(releaseAbandoned);
    try {
      const result = await untracked(current.run);
      if (result instanceof Invalid) throw new Error("run returned invalid(). Throw it.");
      if (result instanceof Redirect) {
        console.error(new Error("run returned a redirect, which is not followed. Throw it."));
      }
      if (state.peek().current === current) change({ outcome: { result } });
      return undefined;
    } catch (thrown) {
      if (thrown instanceof Redirect) return thrown;
      throw thrown;
    } finally {
      stopTimeout();
    }
  }

  async function show(current: Submission, redirect?: Redirect): Promise<void> {
    await current.page.show(redirect, () => {
      if (state.peek().current === current) change({ stage: "shown" });
    });
    update(current.onSuccess);
  }

  function leave(current: Submission, redirect: Redirect): Promise<void> {
    close("leaving");
    update(current.onSuccess);
    current.resolve(true);
    return current.page.leave(redirect);
  }

  function signOut(current: Submission, redirect: Redirect): Promise<void> {
    if (state.peek().current === current) close("signedOut");
    return current.page.signOut(redirect);
  }

  /** What waits would be sent when the user comes back, or in the name of the next user. */
  function close(stage: "leaving" | "signedOut"): void {
    drop(state.peek().waiting);
    change({ stage, waiting: [] });
  }

  function end(
    ended: Submission,
    outcome: Outcome,
    isSuccess: boolean,
    waiting = state.peek().waiting,
  ): void {
    const isOwn = !!ended.refusal || state.peek().current === ended;
    if (isOwn) set({ stage: "idle", waiting, outcome });
    if ("error" in outcome || outcome.issues) {
      const isMadeUpFor = waiting.some((next) => replaces(next, ended));
      ended.onFailure(outcome, !isOwn || (waiting.length > 0 && !isMadeUpFor));
    }
    ended.resolve(isSuccess);
    const next = state.peek();
    if (next.stage === "idle") start(next.waiting);
  }

  return {
    send,
    isAbandoned,
    pending: computed(() => state.value.stage !== "idle" || state.value.waiting.some(isValid)),
    values: computed(() => {
      const { stage, current, waiting } = state.value;
      const unshown = stage === "running" || stage === "leaving" ? current : undefined;
      return (waiting.findLast(isValid) ?? unshown)?.values;
    }),
    outcome: computed(() => state.value.outcome),
  };
}

function notSent(): Error {
  return new Error("The write was not sent, because its user was signed out.");
}

function replaces(newer: Submission, older: Submission): boolean {
  return newer.record === older.record && !newer.isQueued && !older.isQueued;
}

function isValid({ refusal }: Submission): boolean {
  return !refusal;
}

function drop(submissions: readonly Submission[]): void {
  for (const { resolve } of submissions) resolve(false);
}
