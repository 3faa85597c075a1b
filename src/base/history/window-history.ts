import { createKey, type HistoryEntry, type MoveListener, type RouterHistory } from "./history.js";
import { listenTo } from "./listen-to.js";
import { type StoredEntry, type Write, writeEntry } from "./write-entry.js";
import { createWriteQueue } from "./write-queue.js";

/** Converts between an app's `url` and the address bar. */
export interface Spelling extends Pick<RouterHistory, "resolve"> {
  prefix(): string;
  /** `isReturn` is set just after a move to an entry that has been read before. */
  current(isReturn?: boolean): string;
  spell(url: string): string;
}

interface Move {
  delta: number;
  arrive: MoveListener;
  timer?: ReturnType<typeof setTimeout>;
}

/** `history.go` fires no event if there is no such entry, so a timeout detects that. */
const MOVE_TIMEOUT_MS = 500;

export function createWindowHistory({ prefix, resolve, current, spell }: Spelling): RouterHistory {
  const queue = createWriteQueue(attempt);
  // Browsers drop or merge moves that overlap, so each waits for the one before.
  const moves: Move[] = [];
  // Our own number for the entry that the browser is on.
  let index = 0;
  // The entry that the next move starts from, by our number and by the Navigation API's key.
  let origin: [index: number, key?: string | undefined] = [0];
  // The last write, if the browser refused it. `read` returns it as if it had succeeded.
  let unwritten: Write | undefined;
  const logged = new Set<string>();

  function markOrigin(): void {
    origin = [index, window.navigation?.currentEntry?.key];
  }

  /** Looks up both indexes now, because they shift when the browser evicts its oldest entry. */
  function distanceFrom([ownIndex, key]: typeof origin): number {
    const { navigation } = window;
    const from = navigation?.entries().findIndex((entry) => entry.key === key) ?? -1;
    return from < 0 ? index - ownIndex : (navigation.currentEntry?.index ?? from) - from;
  }

  function attempt(write: Write, isLastTry: boolean): boolean {
    const { url, state, key, fields, replace, keepsAddress } = write;
    const entry: StoredEntry = {
      signpost: 1,
      index: replace ? index : index + 1,
      key,
      state,
      ...fields,
    };
    try {
      if (!writeEntry(entry, replace, keepsAddress ? undefined : spell(url))) {
        if (isLastTry) throw new Error("The browser takes no writes here.");
        return false;
      }
      unwritten = undefined;
      index = entry.index;
      markOrigin();
    } catch (error) {
      const { name } = error as Error;
      const isStateRefused = state !== undefined && name !== "SecurityError" && !isLastTry;
      const wayOut = isStateRefused ? "plain data as historyState" : "createHashHistory()";
      if (!logged.has(name)) console.error(`Cannot write "${url}". ${error} Try ${wayOut}.`);
      logged.add(name);
      if (isStateRefused) return attempt({ ...write, state: undefined }, false);
      unwritten = write;
    }
    return true;
  }

  function read(hasMoved = false): HistoryEntry {
    const waiting = queue.waiting() ?? unwritten;
    if (waiting) return waiting;
    const url = current(hasMoved && history.state != null);
    const stored: Partial<StoredEntry> | null = history.state;
    if (
      stored?.signpost === 1 &&
      Number.isInteger(stored.index) &&
      typeof stored.key === "string"
    ) {
      index = stored.index as number;
      return { ...(stored as StoredEntry), url };
    }
    // An entry that holds another script's state is left as it is.
    if (stored != null) return { url, state: undefined, key: url };
    const entry = {
      url,
      state: undefined,
      key: createKey(),
      replace: true,
      keepsAddress: !hasMoved,
    };
    queue.add(entry);
    own.newKey = entry.key;
    return entry;
  }

  function startMove(): void {
    const [move] = moves;
    if (!move || move.timer) return;
    queue.flush();
    // Another script may have added an entry since we last looked.
    markOrigin();
    move.timer = setTimeout(endMove, MOVE_TIMEOUT_MS, 0);
    history.go(move.delta);
  }

  function endMove(delta: number, hasScrolled?: boolean): void {
    const move = moves.shift();
    clearTimeout(move?.timer);
    move?.arrive(delta, hasScrolled);
    startMove();
  }

  const own: RouterHistory = {
    get prefix() {
      return prefix();
    },
    resolve,
    read,
    write(url, state, mustReplace, fields) {
      const entry = read();
      const replace = mustReplace || url === entry.url;
      const key = replace ? entry.key : createKey();
      queue.add({ url, state, key, fields, replace, keepsAddress: false });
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
    listen(listener, leavesScroll) {
      const restoring = (scrollRestoration: ScrollRestoration) => (): unknown =>
        leavesScroll || Object.assign(history, { scrollRestoration });
      const takeScroll = restoring("manual");
      // Between documents the browser restores the scroll position sooner than we can.
      const returnScroll = restoring("auto");
      const onMove = (event: Event): void => {
        // The queued writes were meant for the entry just left.
        queue.clear();
        unwritten = undefined;
        const from = origin;
        const isNew = history.state == null;
        // An entry that another document was opened from has the browser's own scrolling.
        const hasScrolled = isNew || history.scrollRestoration === "auto";
        takeScroll();
        // A guess, for an entry without our number: a new one from a `#` link, or an older one.
        index += isNew ? 1 : -1;
        read(true);
        const delta = distanceFrom(from);
        markOrigin();
        if (moves[0] && moves[0].delta * delta > 0) endMove(delta, hasScrolled);
        else listener(delta, hasScrolled, (event as PopStateEvent).hasUAVisualTransition);
      };

      read();
      markOrigin();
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
  return own;
}
