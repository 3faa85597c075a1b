// Each line that ends in a comment is an error, which must name that key.
import { createLayout, createRoute, type RouteWith, relativeTo } from "preact-signpost";
import * as z from "zod";

const renderComponent = () => null;
const searchParamsValidator = z.object({ page: z.number() });
const org = createLayout({ routePattern: "/[org]", renderComponent });
const item = createRoute({ parent: org, routePattern: "/[slug]", renderComponent });
const search = createRoute({
  routePattern: "/search",
  searchParamsValidator: z.object({ q: z.string(), size: z.number().optional() }),
  renderComponent,
});

export const a: RouteWith<{ queryParams: { page: number } }> = search; // page
export const b: RouteWith<{ queryParams: { size: number } }> = search; // q
export const c: RouteWith<{ org: string }> = item; // slug
export const d: RouteWith = relativeTo(org, item); // slug
export const e: RouteWith<{ team: string }> = search; // team
relativeTo(org, item).href({}); // slug
relativeTo(org, item).href({ slug: "a", orgs: "b" }); // orgs
relativeTo(org).href({ slug: "a" }); // slug
createRoute({ routePattern: "/", searchParamsValidator, loaderDeps: ["pge"], renderComponent }); // page
export const link = <item.Link org="a" />; // slug
