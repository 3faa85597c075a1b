import { type Signal, signal } from "@preact/signals";

/** How the current path stands to a link's. */
export type Relation = "same" | "below" | undefined;

/**
 * One signal for each path that links point to, so that a commit notifies only those it concerns.
 */
export interface ActivePaths {
  watch(path: string): Relation;
  moveTo(path: string): void;
}

export function createActivePaths(current: string): ActivePaths {
  const signals = new Map<string, Signal<Relation>>();
  // No need to look further along a path than this, however long it is.
  let longest = 0;

  function relationTo(path: string): Relation {
    if (path === current) return "same";
    return current.startsWith(path === "/" ? path : `${path}/`) ? "below" : undefined;
  }

  function refreshAlong(path: string): void {
    for (let end = 1; end <= path.length && end <= longest; end++) {
      if (end === 1 || (path[end] ?? "/") === "/") {
        const ancestor = path.slice(0, end);
        const watched = signals.get(ancestor);
        if (watched) watched.value = relationTo(ancestor);
      }
    }
  }

  return {
    watch(path) {
      const watched =
        signals.get(path) ?? signal(relationTo(path), { unwatched: () => signals.delete(path) });
      signals.set(path, watched);
      longest = Math.max(longest, path.length);
      return watched.value;
    },
    moveTo(path) {
      const previous = current;
      current = path;
      refreshAlong(previous);
      refreshAlong(path);
    },
  };
}
