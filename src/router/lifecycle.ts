import { followAddress, restart } from "./actions.js";
import { showPage, showRenderError, update } from "./commit.js";
import type { Routes } from "./definition.js";
import { callView } from "./level-tasks.js";
import { supersede } from "./navigation.js";
import type { Entry, RouterState } from "./state.js";
import { type RouteTable, tableOf } from "./table.js";
import { aim, aimAtAddress } from "./target.js";

/** Follows the history from where it now is. */
export function listen(router: RouterState): void {
  router.stopListening?.();
  router.stopListening = router.history.listen((moved) => followAddress(router, moved));
}

/** Starts the first load, unless one has begun. */
export function start(router: RouterState): void {
  if (!router.page.peek().arrival && !router.navigation.peek()) followAddress(router);
}

/** Aborts what is pending, and forgets the page and its data. */
export function clear(router: RouterState): void {
  const target = router.stopListening ? aimAtAddress(router) : router.page.peek().target;
  update(() => {
    supersede(router);
    showPage(router, { target, entries: [] });
  });
}

/** Takes on routes that may have been made anew. Nothing loads unless another route now matches. */
export function setRoutes(router: RouterState, routes: Routes): void {
  const table = tableOf(routes);
  if (table === router.table) return;
  const hadRoutes = !!router.table;
  router.table = table;
  if (!hadRoutes) return;

  const page = router.page.peek();
  const { url, steps } = router.navigation.peek()?.target ?? page.target;
  if (aim(router, url, undefined).steps.at(-1)?.id !== steps.at(-1)?.id) restart(router);
  else for (const entry of page.entries) renew(router, table, entry);
}

/** Gives a shown entry its newest definition, and the result of its newest asynchronous view. */
function renew(router: RouterState, table: RouteTable, entry: Entry): void {
  const level = entry.level.peek();
  const definition = table.definitions.get(entry.id) ?? level.definition;
  if (definition === level.definition) return;
  level.definition = definition;
  if (!definition.isAsync) return;

  const depth = (): number =>
    entry.level.peek().definition === definition ? router.page.peek().entries.indexOf(entry) : -1;
  const render = async (): Promise<void> => {
    await undefined;
    const view = callView(
      { target: router.page.peek().target, tasks: new Set() },
      entry.level.peek(),
    );
    view.entry = entry;
    await view.result;
    if (depth() >= 0) entry.level.value = { ...entry.level.peek(), view };
  };
  render().catch((error) => depth() >= 0 && showRenderError(router, depth(), error));
}
