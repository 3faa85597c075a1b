import { useMemo } from "preact/hooks";
import type { Definition } from "../match/definition.js";
import { idOf } from "../match/table.js";
import { propsOf, select, watch } from "../router/level.js";
import { querySignalOf } from "../router/query-signal.js";
import type { Entry, Page, RouterState } from "../router/state.js";
import type { Values } from "../url/values.js";
import { useRouterOf } from "./context.js";

export interface RouteHooks {
  useParams(): unknown;
  useQueryParams(): unknown;
  useLoaderData(): unknown;
  useMatch(): unknown;
  useQuerySignal(key: string): unknown;
}

export function findEntry(
  router: RouterState,
  page: Page,
  definition: Definition,
): Entry | undefined {
  const id = idOf(router.table, definition);
  return page.entries.find((entry) => entry.id === id);
}

/** Each hook renders its component only when the value that it returns changes. */
export function createHooks(definition: Definition): RouteHooks {
  const watchEntry = (router: RouterState): Entry | undefined =>
    select(() => findEntry(router, router.page.value, definition));

  function shownEntry(router: RouterState): Entry {
    const entry = watchEntry(router);
    if (entry) return entry;
    const { pathname } = router.page.peek().target.location;
    throw new Error(
      `"${definition.pattern}" is not shown at "${pathname}". Outside its page, use useMatch().`,
    );
  }

  return {
    useParams: () => watch(shownEntry(useRouterOf(definition)), "params"),
    useQueryParams: () => watch(shownEntry(useRouterOf(definition)), "queryParams"),
    useLoaderData: () => watch(shownEntry(useRouterOf(definition)), "loaderData"),
    useQuerySignal(key) {
      const router = useRouterOf(definition);
      return querySignalOf(router, shownEntry(router), key);
    },
    useMatch() {
      const entry = watchEntry(useRouterOf(definition));
      const inputs = (["params", "queryParams", "urlHash", "historyState"] as const).map(
        (name) => entry && watch(entry, name),
      );
      return useMemo((): Values | undefined => entry && propsOf(entry.level.peek()), inputs);
    },
  };
}
