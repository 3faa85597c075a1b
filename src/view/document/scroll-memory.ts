import { attempt } from "../../base/url/values.js";
export type Position = [x: number, y: number];

/** Scroll positions, by the keys of their history entries. */
export interface ScrollMemory {
  get(key: string): Position | undefined;
  set(key: string, position: Position): void;
  /** Keeps the positions for the next document in this tab. */
  persist(): void;
}

// Browsers keep 50 to 100 entries in a tab.
const MAX_POSITIONS = 100;

/** `scroller` is empty for the window, and else a colon and the name of an element. */
export function createScrollMemory(scroller = ""): ScrollMemory {
  // What is stored outlives deploys, so the name has its format version.
  const name = `preact-signpost:scroll:1${scroller}`;
  const positions = new Map<string, Position>();
  return {
    get: (key) => positions.get(key) ?? new Map(readStored(name)).get(key),
    set(key, position) {
      // Deleted first, so that the map stays in order of use.
      positions.delete(key);
      positions.set(key, position);
      if (positions.size > MAX_POSITIONS) positions.delete(positions.keys().next().value as string);
    },
    persist() {
      // Where storage is blocked or full, positions last as long as the document.
      attempt(() => {
        // Another document of the app may have stored some since this one began.
        const all = new Map([...readStored(name), ...positions]);
        sessionStorage.setItem(name, JSON.stringify([...all].slice(-MAX_POSITIONS)));
      });
    },
  };
}

function readStored(name: string): [string, Position][] {
  try {
    const stored: [string, Position][] = JSON.parse(sessionStorage.getItem(name) as string);
    return stored
      .filter(([, [x, y]]) => Number.isFinite(x) && Number.isFinite(y))
      .slice(-MAX_POSITIONS);
  } catch {
    return [];
  }
}
