import { decodeLeniently } from "../url/query-string.js";

type Position = [x: number, y: number];

/** The positions of history entries, by their keys. */
export interface ScrollMemory {
  save(key: string): void;
  /** Whether there was a position to go to. */
  restore(key: string): boolean;
  /** Keeps the positions for the next document in this tab. */
  persist(): void;
}

// What is stored outlives deploys, so the name ends in its format version.
const STORAGE_KEY = "preact-signpost:scroll:1";
// Browsers keep 50 to 100 entries in a tab.
const MAX_POSITIONS = 100;

export function createScrollMemory(): ScrollMemory {
  const positions = new Map(readStored());
  return {
    save(key) {
      // Deleted first, so that the map stays in order of use.
      positions.delete(key);
      positions.set(key, [scrollX, scrollY]);
      if (positions.size > MAX_POSITIONS) positions.delete(positions.keys().next().value as string);
    },
    restore(key) {
      const position = positions.get(key);
      if (position) jumpTo(position);
      return !!position;
    },
    persist() {
      try {
        // Another document of the app may have stored some since this one began.
        const all = new Map([...readStored(), ...positions]);
        sessionStorage.setItem(STORAGE_KEY, JSON.stringify([...all].slice(-MAX_POSITIONS)));
      } catch {
        // Storage is blocked or full. Positions then last as long as the document.
      }
    },
  };
}

function readStored(): [string, Position][] {
  try {
    const stored: [string, Position][] = JSON.parse(sessionStorage.getItem(STORAGE_KEY) as string);
    return stored
      .filter(([, [x, y]]) => Number.isFinite(x) && Number.isFinite(y))
      .slice(-MAX_POSITIONS);
  } catch {
    return [];
  }
}

export function jumpTo([left, top]: Position): void {
  // A new document does not glide into place, whatever `scroll-behavior` says.
  scrollTo({ left, top, behavior: "instant" });
}

/** Whether the hash has a target. It is looked up by id, as `#123` is no valid selector. */
export function scrollToHash(hash: string): boolean {
  const id = decodeLeniently(hash.slice(1));
  const element = id && (document.getElementById(id) ?? document.getElementsByName(id)[0]);
  if (element) element.scrollIntoView();
  return !!element;
}
