// Each pane has a key of its own in `sessionStorage`, and an app may have a pane for each record.
import { attempt } from "../../base/url/values.js";

export const MAX_PANES = 100;

const PREFIX = "preact-signpost:scroll:1:";
/** The names of the panes that have a key, the most recently stored last. */
const NAMES = "preact-signpost:panes:1";

/** Notes that a pane has been stored, and removes those that were stored longest ago. */
export function noteStored(name: string): void {
  attempt(() => {
    const stored = Object.keys(sessionStorage)
      .filter((key) => key.startsWith(PREFIX))
      .map((key) => key.slice(PREFIX.length));
    const recent: unknown = attempt(() => JSON.parse(sessionStorage.getItem(NAMES) as string));
    const order = [...(Array.isArray(recent) ? recent : []), name];
    // A pane that is not in the list comes first.
    stored.sort((a, b) => order.lastIndexOf(a) - order.lastIndexOf(b));
    for (const old of stored.splice(0, stored.length - MAX_PANES))
      sessionStorage.removeItem(PREFIX + old);
    sessionStorage.setItem(NAMES, JSON.stringify(stored));
  });
}
