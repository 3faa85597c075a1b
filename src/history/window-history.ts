import { createKey, type HistoryEntry, type MoveListener, type RouterHistory } from "./history.js";
import { listenTo } from "./listen-to.js";
import { createWriteQueue, type Write } from "./write-queue.js";

/** How an app's `url` stands in the address bar. */
export interface Spelling extends Pick<RouterHistory, "prefix" | "resolve"> {
  current(): string;
  spell(url: string): string;
}

/** What we keep in `history.state`. It outlives deploys, so `signpost` is its format version. */
interface StoredEntry {
  signpost: 1;
  index: number;
  key: string;
  state: unknown;
}

interface Move {
  delta: number;
  arrive: MoveListener;
  timer?: ReturnType<typeof setTimeout>;
}

/** A browser says nothing when there is no entry to go to, so silence for this long means that. */
const MOVE_TIMEOUT = 500;

export function createWindowHistory({ prefix, resolve, current, spell }: Spelling): RouterHistory {
  const queue = createWriteQueue(attempt);
  // Browsers drop or merge moves that overlap, so each waits for the one before.
  const moves: Move[] = [];
  // Our own number for the entry that the browser is on, and its real place where that is known.
  let index = 0;
  let place = 0;

  function locate(): void {
    const { navigation } = window as { navigation?: { currentEntry?: { index: number } | null } };
    place = navigation?.currentEntry?.index ?? index;
  }

  function attempt({ url, state, key, replace }: Write): boolean {
    const before: unknown = history.state;
    const entry: StoredEntry = { signpost: 1, index: replace ? index : index + 1, key, state };
    try {
      history[replace ? "replaceState" : "pushState"](entry, "", spell(url));
    } catch {
      // Past its rate limit Safari throws.
      return false;
    }
    // Chromium ignores the call.
    if (history.state === before) return false;
    index = entry.index;
    locate();
    return true;
  }

  function read(): HistoryEntry {
    const waiting = queue.waiting();
    if (waiting) return waiting;
    const url = current();
    const stored: Partial<StoredEntry> | null = history.state;
    if (
      stored?.signpost === 1 &&
      Number.isInteger(stored.index) &&
      typeof stored.key === "string"
    ) {
      index = stored.index as number;
      return { url, state: stored.state, key: stored.key };
    }
    // An entry that holds another script's state is left as it is.
    if (stored != null) return { url, state: undefined, key: url };
    const entry = { url, state: undefined, key: createKey(), replace: true };
    queue.add(entry);
    return entry;
  }

  function startMove(): void {
    const [move] = moves;
    if (!move || move.timer) return;
    queue.flush();
    // Another script may have added an entry since we last looked.
    locate();
    move.timer = setTimeout(endMove, MOVE_TIMEOUT, 0);
    history.go(move.delta);
  }

  function endMove(delta: number): void {
    const move = moves.shift();
    clearTimeout(move?.timer);
    move?.arrive(delta);
    startMove();
  }

  return {
    prefix,
    resolve,
    read,
    write(url, state, mustReplace) {
      const entry = read();
      const replace = mustReplace || url === entry.url;
      const key = replace ? entry.key : createKey();
      queue.add({ url, state, key, replace });
      return key;
    },
    go(delta, arrive) {
      moves.push({ delta, arrive });
      startMove();
    },
    leave(href, replace) {
      queue.flush();
      location[replace ? "replace" : "assign"](href);
    },
    listen(listener) {
      const onMove = (): void => {
        // What waits was meant for the entry just left.
        queue.clear();
        const from = place;
        // A guess, for an entry without our number: a new one from a `#` link, or an older one.
        index += history.state == null ? 1 : -1;
        read();
        locate();
        const delta = place - from;
        if (moves[0] && moves[0].delta * delta > 0) endMove(delta);
        else listener(delta);
      };

      read();
      locate();
      takeScroll();
      const stop = listenTo(window, {
        popstate: onMove,
        pageshow: takeScroll,
        pagehide: returnScroll,
      });
      return () => {
        stop();
        queue.flush();
        queue.clear();
        returnScroll();
        for (const move of moves.splice(0)) {
          clearTimeout(move.timer);
          move.arrive(0);
        }
      };
    },
  };
}

function takeScroll(): void {
  history.scrollRestoration = "manual";
}

/** Between documents the browser restores the scroll position sooner than we can. */
function returnScroll(): void {
  history.scrollRestoration = "auto";
}
