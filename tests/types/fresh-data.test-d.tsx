import {
  createAsyncRoute,
  createCache,
  createLayout,
  createRoute,
  type Deferred,
  redirect,
  refresh,
  updateData,
} from "preact-signpost";
import { expectTypeOf } from "vitest";
import * as z from "zod";

type Post = { id: number; isLiked: boolean };
declare const posts: () => Promise<Post[]>;
const renderComponent = () => null;

const cache = createCache();
const blog = createLayout({ routePattern: "/[blog]", loader: () => "name", renderComponent });
const feed = createRoute({
  parent: blog,
  routePattern: "/[year]",
  paramsValidator: z.object({ year: z.number() }),
  searchParamsValidator: z.object({ page: z.number().default(1), view: z.string().optional() }),
  loaderDeps: ["page"],
  loader: posts,
  renderComponent,
});
const lazy = createAsyncRoute({
  routePattern: "/lazy",
  searchParamsValidator: z.object({ n: z.number() }),
  loader: async () => 1,
  renderComponent: async () => null,
});

expectTypeOf(refresh()).toEqualTypeOf<Promise<boolean>>();
refresh(feed, blog, lazy, cache);
// @ts-expect-error: it takes the route itself
refresh("/feed");
// @ts-expect-error: the targets are not in a list
refresh([feed]);

updateData(feed, (data, { params, queryParams, isShown }) => {
  expectTypeOf(data).toEqualTypeOf<Post[]>();
  expectTypeOf(params).toEqualTypeOf<{ blog: string; year: number }>();
  expectTypeOf(queryParams).toEqualTypeOf<{ page: number }>();
  expectTypeOf(isShown).toBeBoolean();
  return data.map((post) => ({ ...post, isLiked: true }));
});
updateData(blog, (name) => name.trim());
updateData(lazy, (count, { queryParams }) => count + queryParams.n);
updateData(feed, () => []);
// @ts-expect-error: the data keeps its type
updateData(blog, () => 1);
// @ts-expect-error: an update that returns nothing would erase the data
updateData(feed, (data) => void data.pop());
// @ts-expect-error: it is at once
updateData(blog, async (name) => name);
// @ts-expect-error: a cache holds data of many types
updateData(cache, (data) => data);

const profile = createRoute({ routePattern: "/u/[name]", loader: posts, renderComponent });
updateData([feed, profile], (data, { params }) => {
  expectTypeOf(data).toEqualTypeOf<Post[]>();
  expectTypeOf(params).toEqualTypeOf<{ blog: string; year: number } | { name: string }>();
  return data.map((post) => ({ ...post, isLiked: true }));
});
const lists = [feed, profile] as const;
updateData(lists, () => []);
// @ts-expect-error: the loaders give different types
updateData([feed, blog], (data) => data);
// @ts-expect-error: the data keeps its type
updateData([feed, profile], () => 1);

// A page may name itself and its siblings inside a `routes` object.
const routes = {
  counter: createRoute({
    routePattern: "/",
    loader: () => 0,
    renderComponent: () => (
      <button
        type="button"
        onClick={() => updateData(routes.counter, (count) => count + 1)}
        onFocus={() => refresh(routes.counter)}
      />
    ),
  }),
};

declare const part: Deferred<string>;
if (part.value.status === "done")
  expectTypeOf(part.value.refreshing).toExtend<boolean | undefined>();

redirect("/a", { replace: true, signedOut: true, fallback: "/" });
feed.redirect({ blog: "a", year: 1 }, { replace: true, signedOut: true });
routes.counter.redirect({}, { replace: true });
// @ts-expect-error: a route is never outside the app
routes.counter.redirect({}, { fallback: "/" });
