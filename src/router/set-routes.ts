import type { Routes } from "../match/definition.js";
import { tableOf } from "../match/table.js";
import { restart } from "./actions.js";
import { showRenderError } from "./commit.js";
import { callView } from "./level-tasks.js";
import type { Entry, RouterState } from "./state.js";
import { aim } from "./target.js";

/** Takes on routes that may have been made anew. Nothing loads unless another route now matches. */
export function setRoutes(router: RouterState, routes: Routes): void {
  const previous = router.table;
  const table = tableOf(routes);
  router.table = table;
  if (!previous || previous === table) return;

  const page = router.page.peek();
  const { url, steps } = router.navigation.peek()?.target ?? page.target;
  if (aim(router, url, undefined).steps.at(-1)?.id !== steps.at(-1)?.id) restart(router);

  for (const entry of page.entries) {
    const level = entry.level.peek();
    const definition = table.definitions.get(entry.id);
    if (definition && definition !== level.definition) {
      level.definition = definition;
      if (definition.isAsync) renewView(router, entry);
    }
  }
}

/**
 * Shows the result of an entry's newest asynchronous `renderComponent`, unless a newer one comes.
 */
async function renewView(router: RouterState, entry: Entry): Promise<void> {
  const { definition } = entry.level.peek();
  const isWanted = (): boolean =>
    entry.level.peek().definition === definition && router.page.peek().entries.includes(entry);
  try {
    // Not during the render that brought it, which would subscribe to whatever it reads.
    await undefined;
    const view = callView(new Set(), entry.level.peek());
    view.entry = entry;
    await view.result;
    if (isWanted()) entry.level.value = { ...entry.level.peek(), view };
  } catch (error) {
    if (isWanted()) showRenderError(router, definition.chain.length - 1, error);
  }
}
