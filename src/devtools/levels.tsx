import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { Result } from "../core/data/result.js";
import type { RouterCore } from "../core/session/routers.js";
import { describeError } from "./span.js";
import { Value } from "./value.js";

/** What each level that is shown has been given. */
export function Levels({ router }: { router: RouterCore }): VNode {
  const { levels, failure, match } = router.screen.page.value;
  const ageOf = (loader: Result) => {
    const since = router.navigator.store.caches
      .get(loader.key.definition.cache)
      ?.storedAt?.get(loader);
    return since !== undefined && <Age since={since} />;
  };
  return (
    <>
      <p>
        <code>{match.location.href}</code>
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
          {failure.status} {"error" in failure ? describeError(failure.error) : "Not found"}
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
