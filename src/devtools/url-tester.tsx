import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { findNearMisses } from "../base/help/explain.js";
import { matchUrl } from "../base/match/match.js";
import { readQuery } from "../base/match/read-address.js";
import type { RouterCore } from "../core/session/routers.js";
import { describeError } from "./span.js";
import { Value } from "./value.js";

/** Says which route an address would open. It runs validators, and no guard or loader. */
export function UrlTester({ router }: { router: RouterCore }): VNode {
  const typed = useSignal("");
  return (
    <>
      <input
        aria-label="Try a URL"
        placeholder="Try a URL"
        spellcheck={false}
        onInput={(event) => {
          typed.value = event.currentTarget.value.trim();
        }}
      />
      <div class="verdict" role="status">
        {typed.value && <Verdict router={router} typed={typed.value} />}
      </div>
    </>
  );
}

function Verdict({
  router: { site, navigator },
  typed,
}: {
  router: RouterCore;
  typed: string;
}): VNode {
  const url = navigator.address.resolve(typed, `${site.base}/`);
  if (!url || !site.table) return <p class="bad">That is outside the app.</p>;
  const match = matchUrl(site, url);
  const { route, levels, query } = match;

  let values: VNode | undefined;
  try {
    for (const { thrown } of levels) if (thrown) throw thrown.error;
    values = route && (
      <Value
        name="props"
        value={{ ...levels.at(-1)?.params, queryParams: readQuery(route.chain, query) }}
      />
    );
  } catch (error) {
    values = <p class="bad">{describeError(error)}</p>;
  }

  return (
    <>
      {route ? (
        <p class="good">
          <code>{route.pattern}</code> wins
        </p>
      ) : (
        <p class="bad">No route matches.</p>
      )}
      {values}
      {findNearMisses(site.table, match).map(({ pattern, reason }) => (
        <p key={pattern} class="muted">
          <code>{pattern}</code> loses: {reason}
        </p>
      ))}
    </>
  );
}
