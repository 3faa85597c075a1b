import type { Write } from "./write-entry.js";

export interface WriteQueue {
  /** The newest write that the browser does not have yet. */
  waiting(): Write | undefined;
  add(write: Write): void;
  flush(): void;
  clear(): void;
}

// Safari allows 100 writes in 10 s, the others 200. After a burst we write once per interval, which
// adds 40. Pushes get the longer burst, so that a link is not held up by typing.
const INTERVAL_MS = 250;
const REPLACE_BURST = 50;
const PUSH_BURST = 100;
// Longer than any browser counts writes for.
const RETRY_TIMEOUT_MS = 40_000;

/** Keeps writes under the browsers' rate limits. `attempt` returns `false` to be retried. */
export function createWriteQueue(
  attempt: (write: Write, isLastTry: boolean) => boolean,
): WriteQueue {
  // At most a replace of the current entry, and a push after it.
  let writes: Write[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let busyUntil = 0;
  let refusedSince = Infinity;

  function flush(): void {
    if (timer) clearTimeout(timer);
    while (writes[0] && attempt(writes[0], Date.now() - refusedSince > RETRY_TIMEOUT_MS)) {
      writes.shift();
      busyUntil = Math.max(busyUntil, performance.now()) + INTERVAL_MS;
    }
    refusedSince = writes[0] ? Math.min(refusedSince, Date.now()) : Infinity;
    timer = writes[0] && setTimeout(flush, INTERVAL_MS);
  }

  return {
    waiting: () => writes.at(-1),
    add(write) {
      const last = writes.at(-1);
      if (last && (write.replace || !last.replace)) {
        Object.assign(last, write, { replace: last.replace });
      } else writes.push(write);

      const burst = write.replace ? REPLACE_BURST : PUSH_BURST;
      if (busyUntil - performance.now() < burst * INTERVAL_MS) flush();
      else timer ??= setTimeout(flush, INTERVAL_MS);
    },
    flush,
    clear() {
      writes = [];
      flush();
    },
  };
}
