// What an outlet shows in place of a level: the pending, not-found and error views.

import { type ComponentChildren, h, type VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Definition, MatchedLevel } from "../../base/match/definition.js";
import { wrap } from "../../core/load/load.js";
import type { Failure } from "../../core/load/page.js";
import { invalidate } from "../../core/navigate/invalidate.js";
import type { PendingView } from "../../core/navigate/screen.js";
import type { RouterCore } from "../../core/session/routers.js";
import type { OutletScope } from "./context.js";

/** A level's definition in the routes as they now are. */
export function newest({ site }: RouterCore, { id, definition }: MatchedLevel): Definition {
  return site.table?.definitions.get(id) ?? definition;
}

/** The view, and a key that changes when it should start afresh. */
export function standIn(
  scope: OutletScope,
  slot: Failure | PendingView,
  depth: number,
): [key: unknown, ComponentChildren] {
  const { router, props, screens } = scope;
  if (!("status" in slot)) {
    const { renderPending } = slot.owner ? newest(router, slot.owner) : props;
    return [`pending ${slot.owner?.id}`, h(Call, { render: () => renderPending?.() })];
  }
  if (!("error" in slot)) {
    const { match, levels } = screens[0].page.peek();
    const owner = slot.isMissing
      ? match.levels[depth]
      : levels.findLast(({ definition }) => definition.renderNotFound);
    const render =
      owner && newest(router, owner)[slot.isMissing ? "renderMissing" : "renderNotFound"];
    return [match.path, render ? h(Call, { render }) : props.children];
  }

  const views = ownersAround(scope, depth).flatMap((owner) => owner.renderError ?? []);
  const renderError = views[slot.brokenViews ?? 0];
  if (!renderError) return [slot, h(DefaultErrorView, { failure: slot })];
  const { navigator } = router;
  const retry = (): Promise<boolean> =>
    wrap(
      navigator.hooks,
      ({ aroundRetry }) => aroundRetry,
      undefined,
      () => invalidate(navigator, "user"),
    ) as Promise<boolean>;
  return [slot, h(Call, { render: () => renderError({ error: slot.error, retry }) })];
}

/** The nearest pending view, for a level that has thrown a promise. */
export function suspenseFallback(scope: OutletScope, depth: number): ComponentChildren {
  const render = ownersAround(scope, depth).find((owner) => owner.renderPending)?.renderPending;
  return render && h(Call, { render });
}

/** The level at a depth, its layouts from the inside out, and the `<Router>`. */
function ownersAround(
  { router, props, screens }: OutletScope,
  depth: number,
): Pick<Definition, "renderError" | "renderPending">[] {
  const levels = screens[0].page.peek().match.levels.slice(0, depth + 1);
  return [props as Definition, ...levels.map((level) => newest(router, level))].reverse();
}

/** Gives a render function a component of its own, for its hooks and its errors. */
function Call({ render }: { render(): unknown }): ComponentChildren {
  return render() as ComponentChildren;
}

/** Names the cause of a bad URL. Any other message may hold secrets, so it is only logged. */
function DefaultErrorView({ failure }: { failure: Failure }): VNode {
  // Not in an effect, which a server would never run.
  useMemo(() => failure.isReported || console.error(failure.error), [failure]);
  const message =
    failure.status === 500 ? "Something went wrong." : (failure.error as Error).message;
  return h("p", { role: "alert" }, message) as VNode;
}
