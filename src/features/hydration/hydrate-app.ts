import { type ComponentChildren, h, render, type VNode } from "preact";
import { fault, IS_FULL_BUILD } from "../../base/build.js";
import { matchUrl } from "../../base/match/match.js";
import { containers, mismatched } from "../../core/hydration/adopt.js";
import { type Dehydrated, isDehydrated } from "../../core/hydration/format.js";
import { OTHER_PAGE, relate } from "../../core/load/relate.js";
import {
  type ContextOption,
  createRouter,
  type RouterOptions,
} from "../../core/router/create-router.js";
import { coreOf, type RouterInstance } from "../../core/router/instance.js";
import { RouterProvider } from "../../view/outlet/router-provider.js";
import { hydrateInParts } from "./hydrate-in-parts.js";

/** What `hydrateApp` takes. */
export interface HydrateOptions extends Omit<RouterOptions, "hydrate"> {
  /** Reads what the server's `stringify` wrote. `JSON.parse` by default. */
  parse?: ((text: string) => unknown) | undefined;
}

/** The element in which a server sends its data, after the app's nodes. */
const DATA_SCRIPT = 'script[type="application/json"][data-signpost]';

/** A dev server runs the entry again after an edit, and the new app replaces the old. */
const started = /* @__PURE__ */ new WeakMap<Element, RouterInstance>();

/**
 * Starts the app on the HTML of `prerenderApp` or `createHandler`. Without HTML for this path, it
 * empties the element and renders. Resolves to the router.
 *
 * @example hydrateApp(<App />, document.getElementById("app"), { routes });
 */
export async function hydrateApp(
  app: ComponentChildren,
  element: Element | null,
  options: HydrateOptions & ContextOption,
): Promise<RouterInstance> {
  if (!element) {
    throw fault(
      "hydrateApp got no element.",
      IS_FULL_BUILD && "Check its id, and that the script runs after the HTML is parsed.",
    );
  }
  const previous = started.get(element);
  if (previous) {
    render(null, element);
    previous.dispose();
  }

  const data = takeData(element, options.parse ?? JSON.parse);
  const router = createRouter({ ...options, hydrate: data });
  const core = coreOf(router);
  const { site, screen, navigator } = core;
  started.set(element, router);
  containers.set(core, element);

  const provide = (): VNode => h(RouterProvider, { router }, app) as VNode;
  const renderAfresh = (): void => {
    mismatched.delete(core);
    if ((element as { __k?: unknown }).__k) render(null, element);
    element.replaceChildren();
    render(provide(), element);
  };

  if (!data || relate(matchUrl(site, data.url), screen.page.peek().match) === OTHER_PAGE) {
    renderAfresh();
    return router;
  }
  const { status } = await router.load();
  if (!navigator.address.isOpen) return router;
  // A guard or an import may have had another outcome here than on the server.
  const { navigation, redirect, levels } = screen.page.peek();
  const isServedPage =
    !mismatched.has(core) &&
    navigation?.type === "load" &&
    !redirect &&
    status === data.status &&
    levels.length === data.levels.length;
  if (isServedPage && element.firstChild) hydrateInParts(provide, element, navigator, renderAfresh);
  else renderAfresh();
  return router;
}

/** Reads the server's data, and takes its script out of the app's nodes. */
function takeData(element: Element, parse: (text: string) => unknown): Dehydrated | undefined {
  const script = [...element.querySelectorAll(DATA_SCRIPT)].at(-1);
  if (!script) return undefined;
  // The prerenderer leaves the template's placeholder after the app. A body has more than that.
  if (script.parentNode === element && element !== document.body) {
    while (script.nextSibling) script.nextSibling.remove();
  }
  script.remove();
  try {
    const data = parse(script.textContent as string);
    if (isDehydrated(data)) return data;
    throw fault(
      "The server's data has an unknown format.",
      IS_FULL_BUILD && "Give hydrateApp the parse that goes with the server's stringify.",
    );
  } catch (error) {
    console.error(error);
    return undefined;
  }
}
