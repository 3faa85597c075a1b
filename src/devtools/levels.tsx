import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { Result } from "../core/data/result.js";
import type { ShownPage } from "../core/navigate/navigation.js";
import type { RouterCore } from "../core/session/routers.js";
import { describeFailure } from "./span.js";
import { Value } from "./value.js";

/** The page shown, the one beneath a modal, and those that are kept, the most recent first. */
export function Levels({ router }: { router: RouterCore }): VNode {
  const { screens, hooks } = router.navigator;
  const page = router.screen.page.value;
  const beneath = page.beneath && screens[1]?.page.value;
  const kept = hooks.flatMap(({ hiddenPages }) => hiddenPages?.() ?? []).reverse();
  return (
    <>
      <PageLevels router={router} page={page} tag={beneath && "modal"} />
      {beneath && (
        <PageLevels
          router={router}
          page={{ ...beneath, levels: beneath.levels.slice(page.match.layer?.depth) }}
          tag="beneath"
        />
      )}
      {kept.map((page) => (
        <PageLevels key={page.entryKey} router={router} page={page} tag="kept" />
      ))}
    </>
  );
}

/** What each level of a page has been given. */
function PageLevels(props: {
  router: RouterCore;
  page: ShownPage;
  tag: string | undefined;
}): VNode {
  const { router, page, tag } = props;
  const { levels, failure, match } = page;
  const ageOf = (loader: Result) => {
    const since = router.navigator.store.caches
      .get(loader.key.definition.cache)
      ?.storedAt?.get(loader);
    return since !== undefined && <Age since={since} />;
  };
  return (
    <>
      <p class="line address">
        <code>{match.location.href}</code>
        {tag && <span class="tag">{tag}</span>}
      </p>
      {levels.map(({ id, definition, params, queryParams, loader, loaderData }) => (
        <div key={id} class="card">
          <h3 class="line">
            <code>{definition.pattern}</code>
            {definition.kind === "layout" && <span class="tag">layout</span>}
            {loader && ageOf(loader)}
          </h3>
          <Value name="params" value={params} />
          <Value name="query" value={queryParams} />
          {loader && <Value name="data" value={loaderData} />}
        </div>
      ))}
      {failure && (
        <p class="bad">
          {failure.status} {describeFailure(failure, match)}
        </p>
      )}
    </>
  );
}

function Age({ since }: { since: number }): VNode {
  const ticks = useSignal(0);
  useEffect(() => {
    const timer = setInterval(() => ticks.value++, 1000);
    return () => clearInterval(timer);
  }, []);
  // Read to subscribe.
  ticks.value;
  return <span class="tag">cached {Math.floor((Date.now() - since) / 1000)} s ago</span>;
}
