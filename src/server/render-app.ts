import { type ComponentChildren, cloneElement, h, isValidElement, type VNode } from "preact";
import { renderToStringAsync } from "preact-render-to-string";
import { fault, IS_FULL_BUILD } from "../base/build.js";
import type { Routes } from "../base/match/definition.js";
import { partsIn } from "../core/data/parts.js";
import { isRefusal } from "../core/data/thrown.js";
import { PART_FAILED } from "../core/hydration/format.js";
import type { RouterOptions } from "../core/router/create-router.js";
import { coreOf, type RouterInstance } from "../core/router/instance.js";
import { dehydrate } from "../features/hydration/dehydrate.js";
import { RouterProvider } from "../view/outlet/router-provider.js";

/** The options that `prerenderApp` and `createHandler` share. */
export interface ServerOptions extends Omit<RouterOptions, "history" | "hydrate" | "context"> {
  /** Required here, since the page loads before any `<Router>` renders. */
  routes: Routes;
  /** Another serialiser, such as devalue's, for data that JSON would change. */
  stringify?: ((value: unknown) => string) | undefined;
}

export function checkRoutes({ routes }: ServerOptions): void {
  if (routes) return;
  throw fault(
    "A server needs the routes as an option.",
    IS_FULL_BUILD && "Move them there from <Router routes>.",
  );
}

/** The HTML of a loaded router's page, followed by its data. `report` gets the errors of its parts. */
export async function renderApp(
  app: ComponentChildren,
  router: RouterInstance,
  { stringify }: ServerOptions,
  report: (error: unknown) => void = console.error,
): Promise<string> {
  const { levels } = coreOf(router).screen.page.peek();
  for (const { own, told } of levels.flatMap(({ loaderData }) => partsIn(loaderData))) {
    if (own.status !== "failed") continue;
    if (!isRefusal(own.error)) report(own.error);
    // The page could print the message.
    told.value = { status: "failed", error: new Error(PART_FAILED) };
  }
  const html = await renderToStringAsync(h(RouterProvider, { router }, copyOf(app)) as VNode);
  // `hydrateApp` looks for this script.
  return `${html}<script type="application/json" data-signpost>${dehydrate(router, stringify)}</script>`;
}

/** The renderer keeps a class's instance on its vnode, where the next request would find it. */
function copyOf(value: ComponentChildren): ComponentChildren {
  if (Array.isArray(value)) return value.some(hasElement) ? value.map(copyOf) : value;
  if (!isValidElement(value)) return value;
  const props = Object.entries(value.props).map(([name, prop]) => [name, copyOf(prop)]);
  return cloneElement(value, Object.fromEntries(props));
}

function hasElement(value: unknown): boolean {
  return Array.isArray(value) ? value.some(hasElement) : isValidElement(value);
}
