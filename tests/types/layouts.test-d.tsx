import type { Signal } from "@preact/signals";
import {
  createAsyncLayout,
  createAsyncRoute,
  createLayout,
  createRoute,
  type LoaderDataOf,
  notFound,
} from "preact-signpost";
import { expectTypeOf } from "vitest";
import * as z from "zod";

const org = createLayout({
  routePattern: "/[org]",
  searchParamsValidator: z.object({ theme: z.enum(["dark", "light"]).default("dark") }),
  guard({ org }, { location, context }) {
    expectTypeOf(context).toBeUnknown();
    if (!org) throw routes.login.redirect({ queryParams: { next: location.href } });
  },
  renderComponent: ({ children }) => <routes.login.Link>{children}</routes.login.Link>,
});
const team = createAsyncLayout({
  parent: org,
  routePattern: "/[team]",
  paramsValidator: z.object({ team: z.number() }),
  searchParamsValidator: z.object({}),
  loader: ({ team }) => ({ size: team }),
  renderComponent: async ({ children }) => <main>{children}</main>,
});
const project = createLayout({
  parent: team,
  routePattern: "/[project?]",
  renderComponent: ({ children }) => children,
});

// Pages use their own route's hooks and link to each other, with no annotation.
function Task() {
  const { name } = routes.task.useLoaderData();
  return name ? <routes.login.Link>{name}</routes.login.Link> : null;
}

export const routes = {
  login: createRoute({
    routePattern: "/login",
    searchParamsValidator: z.object({ next: z.string().optional() }),
    renderComponent: () =>
      routes.login.useQueryParams().next ?? <routes.task.Link org="a" team={1} id="2" />,
  }),
  task: createRoute({
    parent: project,
    routePattern: "/tasks/[id]",
    searchParamsValidator: z.object({ page: z.number().default(1) }),
    guard: async () => {
      throw routes.login.redirect();
    },
    loader: async ({ id, team }, { signal }) => {
      if (signal.aborted) throw notFound();
      if (!id) throw routes.login.redirect();
      return { name: id, team };
    },
    title: ({ loaderData }) => loaderData.name,
    renderComponent: ({ org, team, project, id, queryParams, loaderData }) => {
      expectTypeOf([org, team, project, id] as const).toEqualTypeOf<
        readonly [string, number, string | undefined, string]
      >();
      expectTypeOf(queryParams).toEqualTypeOf<{ theme: "dark" | "light"; page: number }>();
      expectTypeOf(loaderData).toEqualTypeOf<{ name: string; team: number }>();
      return <Task />;
    },
    renderPending: () => <routes.login.Link />,
    renderError: ({ error }) => <routes.login.Link>{String(error)}</routes.login.Link>,
  }),
  direct: createRoute({ routePattern: "/direct", renderComponent: Task }),
  lazy: createAsyncRoute({
    routePattern: "/lazy",
    loader: () => 1,
    renderComponent: (props) => {
      // @ts-expect-error: it starts beside the loader
      props.loaderData;
      return Promise.resolve().then(() => <Task />);
    },
  }),
};

expectTypeOf<LoaderDataOf<typeof routes.task>>().toEqualTypeOf<{ name: string; team: number }>();
expectTypeOf<LoaderDataOf<typeof routes.login>>().toBeUndefined();
expectTypeOf(team.useLoaderData()).toEqualTypeOf<{ size: number }>();
expectTypeOf(routes.lazy.useLoaderData()).toBeNumber();
expectTypeOf(routes.task.useQuerySignal("page")).toEqualTypeOf<Signal<number>>();

routes.task.href({ org: "a", team: 1, id: "2", queryParams: { theme: "light", page: 2 } });
routes.task.setQueryParams(({ page }) => ({ page: page + 1, theme: undefined }));
org.setQueryParams({ theme: "light" }, { replace: false });
// @ts-expect-error: missing the outermost layout's param
routes.task.href({ team: 1, id: "2" });
// @ts-expect-error: mistyped layout query
routes.task.href({ org: "a", team: 1, id: "2", queryParams: { theme: "blue" } });
// @ts-expect-error: a layout does not know its child's keys
org.setQueryParams({ page: 1 });
// @ts-expect-error: unknown key
routes.task.useQuerySignal("nope");
// @ts-expect-error: a layout is no destination
org.href;

const renderComponent = () => null;
// @ts-expect-error: a route is no parent
createRoute({ parent: routes.login, routePattern: "/", renderComponent });
// @ts-expect-error: a guard refuses by throwing
createRoute({ routePattern: "/", guard: () => false, renderComponent });
// @ts-expect-error: also when it is asynchronous
createRoute({ routePattern: "/", guard: async () => notFound(), renderComponent });
// @ts-expect-error: an asynchronous route needs a promise
createAsyncRoute({ routePattern: "/", renderComponent });
