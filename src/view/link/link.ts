import { Signal, untracked } from "@preact/signals";
import { type ComponentChildren, h } from "preact";
import { useContext } from "preact/hooks";
import { IS_FULL_BUILD } from "../../base/build.js";
import { checkLink } from "../../base/help/check-links.js";
import { hasWindow } from "../../base/history/has-window.js";
import type { Definition } from "../../base/match/definition.js";
import type { Match } from "../../base/match/match.js";
import { type Args, writeAddress } from "../../base/match/write-address.js";
import type { Values } from "../../base/url/values.js";
import { select } from "../../core/load/props.js";
import { currentMatch, followLink, preload as preloadHref } from "../../core/navigate/actions.js";
import type { NavigateOptions, Navigation } from "../../core/navigate/navigation.js";
import type { Navigator } from "../../core/navigate/navigator.js";
import { mountOf, RouterContext, routerOf } from "../../core/router/current.js";
import type { RouterCore } from "../../core/session/routers.js";
import { relationReader } from "./active-link.js";
import { isPlainClick } from "./clicks.js";
import { hoversOf } from "./hover.js";

/** What a Link takes besides its route's args and an anchor's attributes. */
export interface LinkOptions extends Omit<NavigateOptions, "silent"> {
  /** Load the page on hover, focus or touch. The router's `preload` option is the default. */
  preload?: boolean | undefined;
  /** Added to `class` while the link is active. */
  activeClass?: string | undefined;
  /** With `prefix`, `activeClass` is also added on paths below the link's own. */
  activeMatch?: "exact" | "prefix" | undefined;
  /** Added to `class` while a navigation to this link's address is pending, through its redirects. */
  pendingClass?: string | undefined;
}

/** A Link's click handler says where it leads, which is how `preloadVisibleLinks` knows the anchor. */
export interface LinkClick {
  link?: [navigator: Navigator, url: string, state: unknown, preload: unknown];
}

/**
 * The body of a `Link` component. One that leads somewhere from the page shown, and not to
 * `definition`, has its `url` written by `relative`. That is empty if it leads nowhere.
 */
export function useLink(
  definition: Definition,
  props: Args,
  relative?: (router?: RouterCore, from?: Match) => string,
): ComponentChildren {
  const provided = useContext(RouterContext);
  const router = provided || hasWindow() ? routerOf(definition, provided) : undefined;

  const {
    queryParams: _queryParams,
    urlHash: _urlHash,
    historyState,
    preload = router?.preloadsLinks,
    activeClass,
    activeMatch,
    pendingClass,
    keepQueryParams,
    replace,
    scroll,
    focus,
    viewTransition,
    ignoreBlockers,
    modal,
    ...attributes
  } = withoutParams(definition, props) as Args & LinkOptions;

  const mount = router?.site ?? mountOf(definition);
  const build = (from?: Match): string =>
    relative?.(router, from) ??
    writeAddress(definition, props, mount, from?.query, keepQueryParams);
  let url = "";
  try {
    url =
      (keepQueryParams || relative) && router
        ? select(() => router.screen.page.value && build(currentMatch(router.navigator)))
        : build();
  } catch (error) {
    console.error(error);
  }
  if (!url) return h("a", attributes);
  attributes.href = mount.prefix + url;
  if (!router) return h("a", attributes);
  const { site, navigator } = router;
  if (IS_FULL_BUILD && !relative) {
    untracked(() => checkLink(site, definition, props.queryParams, url));
  }

  const readRelation = relationReader(site, definition, props, url);
  const relation = select(() => {
    const relations = navigator.screens.map(readRelation);
    const current = relations.includes("same") ? "same" : relations.find(Boolean);
    return current === "same" || (activeClass && activeMatch === "prefix") ? current : undefined;
  });
  if (relation === "same") attributes["aria-current"] ??= "page";
  if (relation && activeClass) addClass(attributes, activeClass);
  if (pendingClass && select(() => leadsTo(navigator.pending.value, url))) {
    addClass(attributes, pendingClass);
  }

  after(attributes, "onClick", (event) => {
    if (!isPlainClick(event as MouseEvent, event.currentTarget as Element)) return;
    event.preventDefault();
    followLink(
      routerOf(definition, provided).navigator,
      build,
      historyState,
      {
        replace,
        scroll,
        focus,
        viewTransition,
        ignoreBlockers,
        modal,
      },
      "click",
    );
  });
  (attributes.onClick as LinkClick).link = [navigator, url, historyState, props.preload];
  if (preload) {
    // Preact 10 listens for "TouchStart" where elements have no `ontouchstart` to go by.
    attributes.ontouchstart ??= attributes.onTouchStart;
    delete attributes.onTouchStart;
    const start = (): unknown => preloadHref(navigator, url, historyState);
    after(attributes, "ontouchstart", start);
    after(attributes, "onFocus", start);
    after(attributes, "onMouseEnter", (event) =>
      hoversOf(navigator)(event.target as Element, start),
    );
  }
  return h("a", attributes);
}

/** A path param wins over an attribute or option of the same name. */
export function withoutParams({ names }: Definition, props: Args): Values {
  const others = { ...props };
  for (const name of names) delete others[name];
  return others;
}

function leadsTo(navigation: Navigation | undefined, url: string): boolean {
  return navigation?.match.url === url || !!navigation?.redirects?.includes(url);
}

function addClass(attributes: Values, added: string): void {
  const name = attributes.className ? "className" : "class";
  const given = attributes[name];
  const own = given instanceof Signal ? given.value : given;
  attributes[name] = own ? `${own} ${added}` : added;
}

/** Handles an event after the user's own handler has. */
export function after(attributes: Values, name: string, handle: (event: Event) => void): void {
  const own = attributes[name] as ((event: Event) => void) | undefined;
  attributes[name] = (event: Event) => {
    own?.(event);
    handle(event);
  };
}
