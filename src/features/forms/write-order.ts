// An action's own submissions run in order. This is what waits for the writes of other actions.

import type { Definition } from "../../base/match/definition.js";
import { isMounted } from "../../base/preact/component.js";
import type { InternalComponent } from "../../base/preact/vnodes.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { perRouter } from "../../core/navigate/navigator.js";
import { LevelView } from "../../view/outlet/outlet.js";
import type { Submission } from "./action.js";

/** Where a submission was made. */
interface Origin {
  component: InternalComponent;
  path: string;
  search: string;
}

interface Write extends Origin {
  stage: "waiting" | "running" | "answered";
  hasUserLeft(): boolean;
  ended: Promise<boolean>;
  /** Set once something has run out of patience with it, so that nothing else has to. */
  isOverdue?: boolean;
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
  const { path, location } = navigator.screen.page.peek().match;
  const origin = { component, path, search: location.search };
  const turn = turnAmong(unfinished, origin);
  let resolve!: Submission["resolve"];
  const ended = new Promise<boolean>((own) => {
    resolve = own;
  });
  const { hasUserLeft } = submission.page;
  const write: Write = { ...origin, stage: "waiting", hasUserLeft, ended };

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
  unfinished: Set<Write>,
  { component, path, search }: Origin,
): Promise<unknown> | undefined {
  const writes = [...unfinished];
  // A page that is entered again has a new action, whose writes the old one's must not overwrite.
  const leftBehind = writes.filter(
    ({ component: other }) =>
      other !== component && kindOf(other) === kindOf(component) && !isMounted(other),
  );
  const here = leftBehind.filter(
    (write) => write.path === path && write.search === search && !write.hasUserLeft(),
  );
  const earlier = new Set([
    ...leftBehind.filter((write) => write.path === path || write.stage === "waiting"),
    // This may be a sign-in, after which their answers would go into the next user's page.
    ...writes.filter((write) => write.stage === "running" && write.hasUserLeft()),
  ]);
  const waits = [
    ...here.map(({ ended }) => ended),
    waitPatiently(unfinished, (write) => earlier.has(write)),
  ];
  return waits.some(Boolean) ? Promise.all(waits) : undefined;
}

/** Every `renderComponent` is called by the same component, so there the route tells them apart. */
function kindOf({ constructor: type, props }: InternalComponent): unknown {
  return type === LevelView ? (props as { definition: Definition }).definition : type;
}

/** Settles when leaving the document would lose no write. `undefined` if that is so already. */
export function whenWritten(navigator: Navigator): Promise<void> | undefined {
  return waitPatiently(unfinishedOf(navigator), ({ stage }) => stage !== "answered");
}

/** Waits until no unfinished write counts, or patience runs out. `undefined` if none counts now. */
function waitPatiently(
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
    }, PATIENCE);
    const look = (): void => {
      const writes = awaited();
      if (writes.length) Promise.all(writes.map(({ ended }) => ended)).then(look);
      else resolve(clearTimeout(timer));
    };
    look();
  });
}
