import {
  createAsyncLayout,
  createAsyncRoute,
  createLayout,
  createRoute,
  type Deferred,
  defer,
  type LoadArgs,
  type LoaderArgs,
  notFound,
} from "preact-signpost";
import { expectTypeOf } from "vitest";
import * as z from "zod";

type User = { name: string; isAdmin: boolean };
declare const me: () => Promise<User | null>;
const renderComponent = () => null;

const root = createLayout({
  routePattern: "/",
  searchParamsValidator: z.object({ lang: z.string().default("en") }),
  loader: () => me(),
  renderComponent: ({ children }) => [<routes.users.Link key="link" />, children],
});
const admin = createLayout({
  parent: root,
  routePattern: "/admin",
  guard: async (_, { dataOf }) => {
    if (!(await dataOf(root))?.isAdmin) throw notFound();
  },
  renderComponent,
});
const team = createAsyncLayout({
  parent: () => admin,
  routePattern: "/[team]",
  loader: async (_, { dataOf }) => ({ owner: await dataOf(root), size: defer(Promise.resolve(1)) }),
  renderComponent: async () => null,
});

// Inside a `routes` object, beside links and redirects to its siblings, with no annotation.
const routes = {
  users: createRoute({
    parent: admin,
    routePattern: "/users",
    async guard(_, { dataOf }) {
      if (!(await dataOf(root))) throw routes.member.redirect({ team: "a" });
    },
    loader: async (_, { dataOf }) => (await dataOf(root))?.name,
    renderComponent({ loaderData }) {
      expectTypeOf(loaderData).toEqualTypeOf<string | undefined>();
      return <routes.member.Link team="a" />;
    },
  }),
  member: createAsyncRoute({
    parent: team,
    routePattern: "/member",
    loader(_, { dataOf }) {
      expectTypeOf(dataOf(root)).toEqualTypeOf<Promise<User | null>>();
      expectTypeOf(dataOf(admin)).toEqualTypeOf<Promise<undefined>>();
      return dataOf(team);
    },
    renderComponent: async () => <routes.users.Link />,
  }),
};
expectTypeOf(routes.member.useLoaderData()).toEqualTypeOf<{
  owner: User | null;
  size: Deferred<number>;
}>();

// A function that was written for `LoadArgs` still fits, and such args can still be built.
const shared = (_: unknown, { signal }: LoadArgs) => signal.aborted;
const plain = createRoute({ routePattern: "/plain", loader: shared, renderComponent });
expectTypeOf<keyof LoadArgs>().toEqualTypeOf<"signal" | "context" | "location" | "preload">();
expectTypeOf<LoaderArgs>().toExtend<LoadArgs>();

declare const args: LoaderArgs;
// @ts-expect-error: a route is above nothing
args.dataOf(plain);
// @ts-expect-error: it takes the layout itself
args.dataOf("/");

const searchParamsValidator = z.object({
  page: z.number().default(1),
  tag: z.string().optional(),
  view: z.enum(["list", "grid"]).default("list"),
});
type Query = { lang: string; page: number; tag?: string | undefined; view: "list" | "grid" };

const list = createRoute({
  parent: root,
  routePattern: "/[id]",
  searchParamsValidator,
  loaderDeps: ["page", "tag", "lang"],
  guard: ({ queryParams }) => void expectTypeOf(queryParams).toEqualTypeOf<Query>(),
  loader({ id, queryParams }) {
    expectTypeOf(id).toBeString();
    expectTypeOf(queryParams).toEqualTypeOf<Omit<Query, "view">>();
    return queryParams.page;
  },
  title: ({ queryParams }) => queryParams.view,
  renderComponent({ queryParams, loaderData }) {
    expectTypeOf(queryParams).toEqualTypeOf<Query>();
    expectTypeOf(loaderData).toBeNumber();
  },
});
list.href({ id: "a", queryParams: { view: "grid" } });

const narrow = createLayout({
  routePattern: "/",
  searchParamsValidator,
  loaderDeps: [],
  // @ts-expect-error: it depends on no key
  loader: ({ queryParams }) => queryParams.page,
  renderComponent,
});
// A layout's list does not narrow the loaders inside it.
createRoute({
  parent: narrow,
  routePattern: "/",
  loader: ({ queryParams }) => queryParams.view,
  renderComponent,
});

// The list may stand after the loader, or be a constant.
const DEPS = ["page"] as const;
createRoute({
  routePattern: "/",
  searchParamsValidator,
  loader: ({ queryParams }) => expectTypeOf(queryParams).toEqualTypeOf<{ page: number }>(),
  loaderDeps: DEPS,
  renderComponent,
});

// @ts-expect-error: no such key
createRoute({ routePattern: "/", searchParamsValidator, loaderDeps: ["pge"], renderComponent });
// @ts-expect-error: a path param always counts, and is not named
createRoute({ routePattern: "/[id]", loaderDeps: ["id"], renderComponent });
