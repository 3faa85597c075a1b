import { createRoute, createRouter, getRouter, type LoadArgs } from "preact-signpost";
import { expectTypeOf } from "vitest";
import * as z from "zod";

declare module "preact-signpost" {
  interface Register {
    context: { user: string };
    meta: { crumb: string };
    strictQueryParams: true;
  }
}

const search = createRoute({
  routePattern: "/search",
  searchParamsValidator: z.object({ q: z.string() }),
  guard(_, { context }) {
    expectTypeOf(context).toEqualTypeOf<{ user: string }>();
  },
  loader: (_, { context }) => context.user,
  renderComponent: ({ loaderData }) => expectTypeOf(loaderData).toBeString(),
});
const list = createRoute({
  routePattern: "/list",
  searchParamsValidator: z.object({ page: z.number().default(1) }),
  renderComponent: () => null,
});

expectTypeOf<LoadArgs["context"]>().toEqualTypeOf<{ user: string }>();

<list.Link />;
list.href();
search.href({ queryParams: { q: "a" } });
// @ts-expect-error: q is required
<search.Link />;
// @ts-expect-error: q is required
search.routeTo();

createRouter({ routes: { search }, context: { user: "ann" } });
// @ts-expect-error: mistyped context
createRouter({ routes: { search }, context: { user: 1 } });
// @ts-expect-error: missing context
createRouter({ routes: { search } });

const renderComponent = () => null;
createRoute({ routePattern: "/[id]", meta: ({ id }) => ({ crumb: id }), renderComponent });
// @ts-expect-error: mistyped meta
createRoute({ routePattern: "/", meta: { crumb: 1 }, renderComponent });
expectTypeOf(getRouter().matches.value[0]?.meta?.crumb).toEqualTypeOf<string | undefined>();
