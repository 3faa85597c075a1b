import type { Signal } from "@preact/signals";
import { useMemo, useRef } from "preact/hooks";
import { fault, IS_FULL_BUILD } from "../../base/build.js";
import type { Definition } from "../../base/match/definition.js";
import { idOf } from "../../base/match/table.js";
import type { Values } from "../../base/url/values.js";
import type { Level } from "../../core/load/page.js";
import { propsOf, select, watch } from "../../core/load/props.js";
import type { RouterCore } from "../../core/session/routers.js";
import { useRouterOf } from "../outlet/context.js";
import {
  createQuerySignal,
  type QuerySignalOptions,
  sharedQuerySignal,
} from "../query/query-signal.js";

/** The level of a route or layout, if the page shows it. */
export function findLevel(router: RouterCore, definition: Definition): Signal<Level> | undefined {
  const id = idOf(router.site.table, definition);
  return router.screen.mounted.value.find((level) => level.id === id)?.live;
}

/** Each hook renders its component only when the value that it returns changes. */
export function createHooks(definition: Definition): object {
  const watchLevel = (router: RouterCore): Signal<Level> | undefined =>
    select(() => findLevel(router, definition));

  function shownLevel(router: RouterCore): Signal<Level> {
    const live = watchLevel(router);
    if (live) return live;
    const { pathname } = router.screen.page.peek().match.location;
    throw fault(
      `"${definition.pattern}" is not shown at "${pathname}".`,
      IS_FULL_BUILD && "Outside its page, use useMatch().",
    );
  }

  return {
    useParams: () => watch(shownLevel(useRouterOf(definition)), "params"),
    useQueryParams: () => watch(shownLevel(useRouterOf(definition)), "queryParams"),
    useLoaderData: () => watch(shownLevel(useRouterOf(definition)), "loaderData"),
    useQuerySignal(key: string, options?: QuerySignalOptions) {
      const router = useRouterOf(definition);
      const live = shownLevel(router);
      const latest = useRef(options);
      latest.current = options;
      const create = (): Signal<unknown> =>
        options
          ? createQuerySignal(router.navigator, live, key, latest)
          : sharedQuerySignal(router.navigator, live, key);
      return useMemo(create, [live, key, !options]);
    },
    useMatch() {
      const live = watchLevel(useRouterOf(definition));
      const inputs = (["params", "queryParams", "urlHash", "historyState"] as const).map(
        (name) => live && watch(live, name),
      );
      return useMemo((): Values | undefined => live && propsOf(live.peek()), inputs);
    },
  };
}
