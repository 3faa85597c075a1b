import type { ComponentChildren } from "preact";
import {
  createAsyncRoute,
  createExternalRoute,
  createLayout,
  createRedirect,
  createRoute,
  createRouter,
  type LinkPropsOf,
  type PropsOf,
  type Route,
  type RouteWith,
  relativeTo,
  toUrlPattern,
  useScrollRestoration,
} from "preact-signpost";
import { expectTypeOf } from "vitest";
import * as z from "zod";

const renderComponent = () => null;

function Page({ id, loaderData }: PropsOf<typeof routes.item>) {
  return <routes.list.Link>{id + loaderData.size}</routes.list.Link>;
}

export const routes = {
  item: createRoute({
    parent: () => org,
    routePattern: "/[id]",
    paramsValidator: z.object({ id: z.number() }),
    loader: () => ({ size: 1 }),
    meta: ({ org, loaderData }) => ({ crumb: org + loaderData.size }),
    renderComponent: (props) => <Page {...props} />,
  }),
  list: createRoute({
    parent: () => site,
    routePattern: "/a",
    searchParamsValidator: z.object({ page: z.number().default(1), q: z.string().optional() }),
    meta: { crumb: "List" },
    renderComponent,
  }),
  lazy: createAsyncRoute({
    routePattern: "/lazy",
    loader: () => 1,
    renderComponent: async () => null,
  }),
  old: createRedirect({
    parent: () => org,
    routePattern: "/old/[id]",
    paramsValidator: z.object({ id: z.number() }),
    to: ({ org, id }) => routes.item.redirect({ org, id }),
    permanent: true,
  }),
};
const site = createLayout({
  routePattern: "/[lang?]",
  paramsValidator: z.object({ lang: z.enum(["en", "fr"]).optional() }),
  scroll: false,
  focus: false,
  renderNotFound: () => <routes.list.Link />,
  renderComponent: ({ children }) => <main ref={useScrollRestoration("main")}>{children}</main>,
});
const org = createLayout({ parent: site, routePattern: "/[org]", renderComponent });

// @ts-expect-error: only a layout has a not-found view
createRoute({ routePattern: "/", renderNotFound: () => null, renderComponent });
// @ts-expect-error: a route is no parent
createRoute({ parent: () => routes.list, routePattern: "/", renderComponent });
// @ts-expect-error: the param of a parent that is a function is missing
routes.item.href({ id: 1 });

expectTypeOf<PropsOf<typeof routes.item>["loaderData"]>().toEqualTypeOf<{ size: number }>();
expectTypeOf<keyof PropsOf<typeof routes.lazy>>().toEqualTypeOf<
  "queryParams" | "urlHash" | "historyState"
>();
expectTypeOf<PropsOf<typeof org>["children"]>().toEqualTypeOf<ComponentChildren>();

const ItemButton = (props: LinkPropsOf<typeof routes.item>) => <routes.item.Link {...props} />;
<ItemButton org="a" id={1} class="b" />;
// @ts-expect-error: mistyped param
<ItemButton org="a" id="1" />;

// relativeTo
const item = relativeTo(org, routes.item);
<item.Link id={1} />;
item.href({ id: 1, org: "b", lang: undefined });
item.redirect({ id: 1 });
relativeTo(site, routes.list).routeTo();
// @ts-expect-error: its own param is still required
item.href({ org: "b" });
// @ts-expect-error: so is that of a layout further in
relativeTo(site, routes.item).href({ id: 1 });
// @ts-expect-error: a layout is no destination
relativeTo(site, org);

// relativeTo, with no route
const inOrg = relativeTo(org);
<inOrg.Link org="b" class="switch" activeClass="active" pendingClass="busy" replace />;
<inOrg.Link lang={undefined} />;
expectTypeOf(inOrg.href({ lang: "fr" })).toEqualTypeOf<string>();
expectTypeOf(inOrg.routeTo({ org: "b" }, { replace: true })).toEqualTypeOf<Promise<boolean>>();
inOrg.href();
// @ts-expect-error: not a language, although it is a fine `lang` attribute
<inOrg.Link lang="xx" />;
// @ts-expect-error: the page's own params stay as they are
inOrg.href({ id: 1 });
// @ts-expect-error: and so does its query
<inOrg.Link queryParams={{ page: 1 }} />;
// @ts-expect-error: a redirect has no page shown to start from
inOrg.redirect();
// @ts-expect-error: a route is no layout
relativeTo(routes.item);
// @ts-expect-error: a route that is given must be one
relativeTo(org, undefined);

// RouteWith
function Pagination({ route }: { route: RouteWith<{ queryParams: { page: number } }> }) {
  route.href({ queryParams: { page: 1 } });
  // @ts-expect-error: mistyped key
  route.routeTo({ queryParams: { page: "1" } });
  // @ts-expect-error: unknown key
  <route.Link queryParams={{ page: 1, q: "a" }} />;
  return <route.Link queryParams={{ page: 2 }} keepQueryParams class="page" />;
}
<Pagination route={routes.list} />;
<Pagination route={relativeTo(site, routes.list)} />;
// @ts-expect-error: it lacks the key
<Pagination route={routes.lazy} />;

export const menu: RouteWith[] = [routes.list, routes.lazy];
menu[0]?.href();
// @ts-expect-error: it takes no params
menu[0]?.href({ id: 1 });
// @ts-expect-error: it needs more
menu.push(routes.item);
export const byId: RouteWith<{ id: number }> = item;
// @ts-expect-error: it needs another type
export const byText: RouteWith<{ id: string }> = item;
export const anyRoute: Route[] = [routes.item, routes.lazy, routes.old];

// External routes
const invoice = createExternalRoute({
  routePattern: "/api/[id].pdf",
  origin: "https://pay.example",
  paramsValidator: z.object({ id: z.number() }),
});
<invoice.Link id={1} download />;
expectTypeOf(invoice.parse("/")?.id).toEqualTypeOf<number | undefined>();
// @ts-expect-error: mistyped param
invoice.href({ id: "1" });
// @ts-expect-error: the browser follows it
<invoice.Link id={1} preload />;
// @ts-expect-error: likewise
invoice.routeTo;
expectTypeOf([invoice, routes.item, org].map(toUrlPattern)).toEqualTypeOf<string[]>();

const router = createRouter({ routes, trailingSlash: true, embedded: true });
expectTypeOf(router.matches.value[0]?.meta).toEqualTypeOf<Record<string, unknown> | undefined>();
router.onNavigated(({ type }) => {
  expectTypeOf(type).toEqualTypeOf<"load" | "push" | "replace" | "traverse" | "reload">();
});
