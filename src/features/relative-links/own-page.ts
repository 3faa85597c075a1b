// A link takes its params from the page that renders it, which may be hidden or beneath a modal.
import { hasWindow } from "../../base/history/has-window.js";
import type { Definition } from "../../base/match/definition.js";
import type { Match } from "../../base/match/match.js";
import { idOf } from "../../base/match/table.js";
import { followContext } from "../../base/preact/rendering.js";
import type { ScreenView } from "../../core/navigate/screen.js";
import type { RouterCore } from "../../core/session/routers.js";
import { type OutletScope, PageContext } from "../../view/outlet/context.js";

let current: OutletScope | undefined;
let isFollowing = false;

/** `href` is no hook, so it cannot read a context itself. */
export function followPages(): void {
  if (isFollowing || !hasWindow()) return;
  isFollowing = true;
  followContext(PageContext, (scope) => {
    current = scope;
  });
}

/** The scope of the page whose component is rendering, if one is. */
export function renderingScope(): OutletScope | undefined {
  return current;
}

/** The match of the scope's page if that shows the layout, or with no scope, of any page in sight. */
export function matchWith(
  layout: Definition,
  router: RouterCore,
  scope: OutletScope | undefined,
): Match | undefined {
  const id = idOf(router.site.table, layout);
  const screens: ScreenView[] = (scope?.router === router ? scope : router.navigator).screens;
  return screens
    .map(({ page }) => page.value)
    .find(({ levels }) => levels.some((level) => level.id === id))?.match;
}
