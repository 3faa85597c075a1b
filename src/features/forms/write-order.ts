// Which writes of other actions a submission waits for. An action orders its own submissions.

import type { Match } from "../../base/match/match.js";
import { Redirect } from "../../core/data/thrown.js";
import { relate, SAME_PATH, SAME_QUERY } from "../../core/load/relate.js";
import { type Navigator, perRouter } from "../../core/navigate/navigator.js";
import { latestMatch } from "../../view/query/query-write.js";
import type { Submission } from "./action.js";
import { isSuccessor, type Sender } from "./sender.js";

/** What is known of the record that a submission writes. */
interface Origin {
  key: string | undefined;
  sender: Sender;
  /** The address that was shown. A modal has the same record as its ordinary page. */
  match: Match;
}

interface Write extends Origin {
  stage: "waiting" | "running" | "answered";
  hasUserLeft(): boolean;
  ended: Promise<unknown>;
  /** A waiter timed out, so later ones skip this write. */
  isOverdue?: boolean;
}

/** A request may never be answered, and must not hold up a write that may be for another record. */
export const WRITE_TIMEOUT_MS = 10_000;

const unfinishedOf = /* @__PURE__ */ perRouter(() => new Set<Write>());

/** Sends a submission, with its turn among the router's unfinished writes. */
export function sendInOrder(
  navigator: Navigator,
  sender: Sender,
  key: string | undefined,
  submission: Omit<Submission, "record" | "turn" | "resolve">,
  send: (submission: Submission) => void,
): Promise<boolean> {
  const unfinished = unfinishedOf(navigator);
  const { match } = navigator.screen.page.peek();
  const origin = { key, sender, match: { ...match, layer: undefined } };
  const turn = turnAmong(unfinished, origin);
  let resolve!: Submission["resolve"];
  const isSuccess = new Promise<boolean>((own) => {
    resolve = own;
  });
  let end!: (value?: unknown) => void;
  const ended = new Promise((own) => {
    end = own;
  });
  const { hasUserLeft } = submission.page;
  const write: Write = { ...origin, stage: "waiting", hasUserLeft, ended };

  async function run(): Promise<unknown> {
    write.stage = "running";
    try {
      return await submission.run();
    } catch (thrown) {
      // A blocker may hold the redirect until a write that waits for this one is made.
      if (thrown instanceof Redirect && !thrown.signedOut && !hasUserLeft()) end();
      throw thrown;
    } finally {
      write.stage = "answered";
    }
  }

  if (!submission.refusal) unfinished.add(write);
  isSuccess.then(end);
  ended.then(() => unfinished.delete(write));
  // A query signal shows its new value while that query is still loading.
  const record = JSON.stringify(key ?? [match.path, match.search, latestMatch(navigator).search]);
  send({ ...submission, record, turn, run, resolve });
  return isSuccess;
}

/** How long a submission waits for an earlier write. */
function waitFor(earlier: Write, next: Origin): "end" | "timeout" | undefined {
  const haveKeys = earlier.key !== undefined && next.key !== undefined;
  if (haveKeys && earlier.key !== next.key) return undefined;
  // The submission may be a sign-in, after which the answer would go into the next user's page.
  if (earlier.hasUserLeft()) return earlier.stage === "running" ? "timeout" : undefined;
  if (haveKeys) return earlier.sender === next.sender ? undefined : "end";

  if (!isSuccessor(next.sender, earlier.sender)) return undefined;
  const relation = relate(earlier.match, next.match);
  if (relation >= SAME_QUERY) return "end";
  return relation === SAME_PATH || earlier.stage === "waiting" ? "timeout" : undefined;
}

function turnAmong(unfinished: Set<Write>, next: Origin): Promise<unknown> | undefined {
  const writes = [...unfinished];
  const certain = writes.filter((write) => waitFor(write, next) === "end");
  const possible = new Set(writes.filter((write) => waitFor(write, next) === "timeout"));
  const waits = [
    ...certain.map(({ ended }) => ended),
    waitWithTimeout(unfinished, (write) => possible.has(write)),
  ];
  return waits.some(Boolean) ? Promise.all(waits) : undefined;
}

/** Settles when leaving the document would lose no write. `undefined` if that is so already. */
export function whenWritten(navigator: Navigator): Promise<void> | undefined {
  return waitWithTimeout(unfinishedOf(navigator), ({ stage }) => stage !== "answered");
}

/** Waits until no unfinished write counts, or the timeout. `undefined` if none counts now. */
function waitWithTimeout(
  unfinished: Set<Write>,
  counts: (write: Write) => boolean,
): Promise<void> | undefined {
  const awaited = (): Write[] =>
    [...unfinished].filter((write) => !write.isOverdue && counts(write));
  if (!awaited().length) return undefined;

  return new Promise((resolve) => {
    const timer = setTimeout(() => {
      for (const write of awaited()) write.isOverdue = true;
      resolve();
    }, WRITE_TIMEOUT_MS);
    const check = (): void => {
      const writes = awaited();
      if (writes.length) Promise.all(writes.map(({ ended }) => ended)).then(check);
      else resolve(clearTimeout(timer));
    };
    check();
  });
}
