import type { Routes } from "../../base/match/definition.js";
import { matchUrl } from "../../base/match/match.js";
import { tableOf } from "../../base/match/table.js";
import { startView } from "../load/calls.js";
import { keyOf } from "../load/obtain.js";
import type { Level } from "../load/page.js";
import { loadAgain } from "../navigate/actions.js";
import type { Navigator } from "../navigate/navigator.js";
import type { RouterCore } from "../session/routers.js";

/** Replaces the routes, which may be new objects. Loads only if another route now matches. */
export function setRoutes({ site, screen, navigator }: RouterCore, routes?: Routes): void {
  const previous = site.table;
  const table = routes && tableOf(routes);
  site.table = table;
  if (!previous || !table || previous === table) return;

  const page = screen.page.peek();
  const { url, levels } = (navigator.pending.peek() ?? page).match;
  if (matchUrl(site, url).levels.at(-1)?.id !== levels.at(-1)?.id) loadAgain(navigator);

  for (const { live } of page.levels) {
    const level = live.peek();
    const definition = table.definitions.get(level.id);
    if (definition && definition !== level.definition) {
      level.definition = definition;
      if (definition.isAsync) renewView(navigator, level);
    }
  }
}

/** Shows the result of a level's newest asynchronous `renderComponent`, unless a newer one comes. */
async function renewView({ screen, store }: Navigator, { live, definition }: Level): Promise<void> {
  const isWanted = (): boolean =>
    screen.page
      .peek()
      .levels.some((level) => level.live === live && level.definition === definition);
  try {
    // Later, because the current render would subscribe to the signals that the view reads.
    await undefined;
    const view = startView(store.shown, live.peek(), keyOf(live.peek(), "view"));
    view.live = live;
    await view.answer.value;
    if (isWanted()) screen.replaceLevel({ ...live.peek(), view });
  } catch (error) {
    if (isWanted()) screen.showError(definition.chain.length - 1, error);
  }
}
