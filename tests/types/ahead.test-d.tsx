import {
  assetsOf,
  createLayout,
  createRoute,
  getRouter,
  preloadVisibleLinks,
} from "preact-signpost";
import * as z from "zod";

const team = createLayout({
  routePattern: "/[team]",
  earlyFetch: (params) => [`/api/${params.team}`],
  renderComponent: ({ children }) => children,
});

createRoute({
  parent: team,
  routePattern: "/[id]/[tab?]/[...rest]",
  paramsValidator: z.object({ id: z.number() }),
  earlyFetch(params, search) {
    // Every param is a text, whatever its validator makes of it.
    const texts: string[] = [params.team, params.id, params.rest];
    // @ts-expect-error An optional may be absent.
    texts.push(params.tab);
    // @ts-expect-error There is no such param.
    texts.push(params.slug);
    return [...texts, ...search.getAll("q")];
  },
  renderComponent: () => null,
});

createRoute({
  routePattern: "/",
  // @ts-expect-error It gives a list.
  earlyFetch: () => "/api",
  renderComponent: () => null,
});

export const styles: string[] = assetsOf(getRouter(), { "index.html": { file: "a.js" } }).styles;
export const stop: () => void = preloadVisibleLinks({ data: true });
