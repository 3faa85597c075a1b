import { createAsyncRoute, createLayout, createRoute } from "preact-signpost";
import * as z from "zod";
import { Direct, Frame } from "./Direct";
import { Item } from "./Item";

export const shell = createLayout({
  routePattern: "/",
  renderComponent: ({ children }) => <main title="first shell">{children}</main>,
});

const frame = createLayout({ routePattern: "/direct", renderComponent: Frame });

export const routes = {
  direct: createRoute({ parent: frame, routePattern: "/", renderComponent: Direct }),
  home: createRoute({ parent: shell, routePattern: "/", renderComponent: () => <h1>Home</h1> }),
  item: createRoute({
    parent: shell,
    routePattern: "/item/[id]",
    paramsValidator: z.object({ id: z.number() }),
    searchParamsValidator: z.object({ page: z.number().default(1) }),
    loader: async ({ id }) => id * 2,
    renderComponent: () => <Item />,
  }),
  lazy: createAsyncRoute({
    routePattern: "/lazy",
    renderComponent: () => import("./Lazy").then((m) => <m.Lazy />),
  }),
  broken: createRoute({ routePattern: "/broken", renderComponent: () => JSON.parse("{") }),
};
