// An action's own submissions run in order. This is what waits for the writes of other actions.
import { isMounted } from "../internals/component.js";
import type { InternalComponent } from "../internals/vnodes.js";
import { perRouter } from "../navigate/attach.js";
import type { Navigator } from "../navigate/navigator.js";
import type { Submission } from "./action.js";

interface Write {
  component: InternalComponent;
  /** Where it was submitted. */
  path: string;
  stage: "waiting" | "running" | "answered";
  hasUserLeft(): boolean;
  ended: Promise<boolean>;
}

/** A request may never be answered, and must not hold up a write that may be for another record. */
const PATIENCE = 10_000;

const unfinishedOf = /* @__PURE__ */ perRouter(() => new Set<Write>());

/** Sends a submission of `component`, with its turn among the router's unfinished writes. */
export function sendInOrder(
  navigator: Navigator,
  component: InternalComponent,
  submission: Omit<Submission, "turn" | "resolve">,
  send: (submission: Submission) => void,
): Promise<boolean> {
  const unfinished = unfinishedOf(navigator);
  const { path } = navigator.screen.page.peek().match;
  const turn = turnAmong([...unfinished], component, path);
  let resolve!: Submission["resolve"];
  const ended = new Promise<boolean>((own) => {
    resolve = own;
  });
  const { hasUserLeft } = submission.page;
  const write: Write = { component, path, stage: "waiting", hasUserLeft, ended };

  async function run(): Promise<unknown> {
    write.stage = "running";
    try {
      return await submission.run();
    } finally {
      write.stage = "answered";
    }
  }

  unfinished.add(write);
  ended.then(() => unfinished.delete(write));
  send({ ...submission, turn, run, resolve });
  return ended;
}

function turnAmong(
  writes: Write[],
  component: InternalComponent,
  path: string,
): Promise<unknown> | undefined {
  // A page that is entered again has a new action, whose writes the old one's must not overwrite.
  const leftBehind = writes.filter(
    ({ component: other }) =>
      other !== component && other.constructor === component.constructor && !isMounted(other),
  );
  const here = leftBehind.filter((write) => write.path === path);
  const unsent = leftBehind.filter((write) => write.stage === "waiting");
  // This may be a sign-in, after which their answers would go into the next user's page.
  const lastUsers = writes.filter((write) => write.stage === "running" && write.hasUserLeft());
  const waits = [...here.map(({ ended }) => ended), endOrPatience([...unsent, ...lastUsers])];
  return waits.some(Boolean) ? Promise.all(waits) : undefined;
}

/** Settles when leaving the document would lose no write. `undefined` if that is so already. */
export function whenWritten(navigator: Navigator): Promise<unknown> | undefined {
  return endOrPatience([...unfinishedOf(navigator)].filter(({ stage }) => stage !== "answered"));
}

function endOrPatience(writes: Write[]): Promise<unknown> | undefined {
  if (!writes.length) return undefined;
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE);
    Promise.all(writes.map(({ ended }) => ended)).then(() => resolve(clearTimeout(timer)));
  });
}
