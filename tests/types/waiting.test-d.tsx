// What shows while a page loads, and when it is missing.
import {
  createAsyncLayout,
  createAsyncRoute,
  createExternalRoute,
  createLayout,
  createRoute,
  createRouter,
} from "preact-signpost";
import { expectTypeOf } from "vitest";

const renderComponent = () => null;

// A link in `renderMissing` to a sibling does not make `routes` circular.
export const routes = {
  list: createRoute({ routePattern: "/", renderComponent }),
  article: createRoute({
    routePattern: "/[slug]",
    loader: () => ({ words: 1 }),
    renderMissing: () => <routes.list.Link pendingClass="busy">All articles</routes.list.Link>,
    renderComponent,
  }),
};
expectTypeOf(routes.article.useLoaderData()).toEqualTypeOf<{ words: number }>();

const renderMissing = () => "Gone";
createLayout({ routePattern: "/", renderMissing, renderComponent });
createAsyncRoute({ routePattern: "/", renderMissing, renderComponent: async () => null });
createAsyncLayout({ routePattern: "/", renderMissing, renderComponent: async () => null });
createRoute({
  routePattern: "/[id]",
  // @ts-expect-error: it gets no props
  renderMissing: ({ id }: { id: string }) => id,
  renderComponent,
});

// @ts-expect-error: a class is a text
<routes.list.Link pendingClass />;
const outside = createExternalRoute({ routePattern: "/file" });
// @ts-expect-error: the router never navigates there
<outside.Link pendingClass="busy" />;

createRouter({ routes, pendingDelay: Infinity, pendingMinimum: 300, viewTransition: true });
createRouter({ pendingDelay: undefined, pendingMinimum: undefined, viewTransition: undefined });
// @ts-expect-error: milliseconds are a number
createRouter({ pendingDelay: "200ms" });
// @ts-expect-error: the types are the router's to give
createRouter({ viewTransition: "back" });
