import { type ComponentChildren, cloneElement, h, isValidElement, type VNode } from "preact";
import { renderToStringAsync } from "preact-render-to-string";
import { partsIn } from "../core/data/parts.js";
import { isRefusal } from "../core/data/thrown.js";
import { PART_FAILED } from "../core/hydration/format.js";
import type { RouterOptions } from "../core/router/create-router.js";
import { coreOf, type RouterInstance } from "../core/router/instance.js";
import { dehydrate } from "../features/hydration/dehydrate.js";
import { RouterProvider } from "../view/outlet/router-provider.js";

/** The options that `prerenderApp` and `createHandler` share. */
export interface ServerOptions extends Omit<RouterOptions, "history" | "hydrate" | "context"> {
  /** Another serialiser, such as devalue's, for data that JSON would change. */
  stringify?: ((value: unknown) => string) | undefined;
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
function copyOf(children: ComponentChildren): ComponentChildren {
  if (Array.isArray(children)) return children.map(copyOf);
  if (!isValidElement(children)) return children;
  const inner = children.props.children;
  return cloneElement(children, inner ? { children: copyOf(inner) } : {});
}
