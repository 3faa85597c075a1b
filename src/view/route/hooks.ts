import type { Signal } from "@preact/signals";
import { useMemo, useRef } from "preact/hooks";
import { fault, IS_FULL_BUILD } from "../../base/build.js";
import type { Definition } from "../../base/match/definition.js";
import { idOf } from "../../base/match/table.js";
import type { Values } from "../../base/url/values.js";
import type { Level } from "../../core/load/page.js";
import { propsOf, select, watch } from "../../core/load/props.js";
import type { ScreenView } from "../../core/navigate/screen.js";
import type { RouterCore } from "../../core/session/routers.js";
import { useRouterOf, useScreensOf } from "../outlet/context.js";
import {
  createQuerySignal,
  type QuerySignalOptions,
  sharedQuerySignal,
} from "../query/query-signal.js";

/** The level of a route or layout, from the first of these screens that shows it. */
export function findLevel(
  { site }: RouterCore,
  screens: ScreenView[],
  definition: Definition,
): Signal<Level> | undefined {
  const id = idOf(site.table, definition);
  return screens.flatMap(({ mounted }) => mounted.value).find((level) => level.id === id)?.live;
}

/** Each hook renders its component only when the value that it returns changes. */
export function createHooks(definition: Definition): object {
  function useLevel(router: RouterCore): Signal<Level> | undefined {
    const screens = useScreensOf(router);
    return select(() => findLevel(router, screens(), definition));
  }

  function useShownLevel(router = useRouterOf(definition)): Signal<Level> {
    const live = useLevel(router);
    if (live) return live;
    const { pathname } = router.screen.page.peek().match.location;
    throw fault(
      `"${definition.pattern}" is not shown at "${pathname}".`,
      IS_FULL_BUILD && "Outside its page, use useMatch().",
    );
  }

  return {
    useParams: () => watch(useShownLevel(), "params"),
    useQueryParams: () => watch(useShownLevel(), "queryParams"),
    useLoaderData: () => watch(useShownLevel(), "loaderData"),
    useQuerySignal(key: string, options?: QuerySignalOptions) {
      const router = useRouterOf(definition);
      const live = useShownLevel(router);
      const latest = useRef(options);
      latest.current = options;
      const create = (): Signal<unknown> =>
        options
          ? createQuerySignal(router.navigator, live, key, latest)
          : sharedQuerySignal(router.navigator, live, key);
      return useMemo(create, [live, key, !options]);
    },
    useMatch() {
      const live = useLevel(useRouterOf(definition));
      const inputs = (["params", "queryParams", "urlHash", "historyState"] as const).map(
        (name) => live && watch(live, name),
      );
      return useMemo((): Values | undefined => live && propsOf(live.peek()), inputs);
    },
  };
}
