import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { findNearMisses } from "../base/help/explain.js";
import type { Definition } from "../base/match/definition.js";
import { type Match, matchUrl, type Site, toOuter, translate } from "../base/match/match.js";
import { paramsOf } from "../base/match/match-path.js";
import { readQuery } from "../base/match/read-address.js";
import { joinPath } from "../base/url/path.js";
import { decodeLeniently } from "../base/url/query-string.js";
import { attempt } from "../base/url/values.js";
import type { RouterCore } from "../core/session/routers.js";
import { STAND_IN } from "../features/rewrite/stand-in.js";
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

  return (
    <>
      <Outcome match={match} />
      <BothForms site={site} match={match} />
      {findNearMisses(match).map(({ pattern, reason }) => (
        <p key={pattern} class="muted">
          <code>{pattern}</code> loses: {reason}
        </p>
      ))}
    </>
  );
}

/** Green only if the page would open: a refused query or a throwing validator is an error. */
function Outcome({ match }: { match: Match }): VNode {
  const { route, levels, query } = match;
  if (!route) return <p class="bad">No route matches.</p>;
  const pattern = <code>{route.pattern}</code>;
  const isStandIn = levels[0]?.id === STAND_IN;
  try {
    const props = { ...paramsOf(match), queryParams: readQuery(route.chain, query) };
    if (isStandIn) return <p>This redirects to the translated path of {pattern}.</p>;
    return (
      <>
        <p class="good">{pattern} wins</p>
        <Value name="props" value={props} />
      </>
    );
  } catch (error) {
    return (
      <>
        <p class="bad">{isStandIn ? "The rewrite fails." : <>{pattern} wins</>}</p>
        <p class="bad">{describeError(error)}</p>
      </>
    );
  }
}

/** The visitor's URL and the one in the pattern's words, if a rewrite makes them differ. */
function BothForms({ site, match }: { site: Site; match: Match }): VNode | null {
  const { route, levels, values, search, hash } = match;
  let { url: outer, inner } = match;
  if (route && !levels[0]?.thrown) {
    const write = (spelled: Definition) =>
      site.base + joinPath(spelled.segments, values) + search + hash;
    const translated = translate(site, route, values);
    inner = write(route);
    outer = attempt(() => toOuter(site, write(translated), translated.segments, values)) ?? outer;
  }
  const withoutSlash = (url: string): string => url.replace(/\/(?=[?#]|$)/, "");
  if (withoutSlash(outer) === withoutSlash(inner)) return null;
  return (
    <>
      <p>
        Visitors see <code>{decodeLeniently(outer)}</code>
      </p>
      <p>
        Patterns see <code>{decodeLeniently(inner)}</code>
      </p>
    </>
  );
}
