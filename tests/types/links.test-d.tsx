import { signal } from "@preact/signals";
import { type } from "arktype";
import { createRef } from "preact";
import {
  createAsyncRoute,
  createRoute,
  type ParamsOf,
  type QueryParamsOf,
  type Route,
  Router,
} from "preact-signpost";
import * as v from "valibot";
import { expectTypeOf } from "vitest";
import * as z from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod3";

const renderComponent = () => null;
const routes = {
  home: createRoute({ routePattern: "/", renderComponent }),
  trail: createRoute({
    routePattern: "/trails/[region]/[slug?]",
    searchParamsValidator: z.object({ page: z.number().default(1), q: z.string() }),
    renderComponent,
  }),
  group: {
    file: createAsyncRoute({
      routePattern: "/@[title]/[id].json/[...path]",
      paramsValidator: z.object({ id: z.number() }),
      searchParamsValidator: z.object({}),
      renderComponent: async () => null,
    }),
    rest: createRoute({
      routePattern: "/rest/[...path?]",
      hashValidator: z.enum(["top"]),
      stateValidator: z.object({ n: z.number() }),
      renderComponent,
    }),
  },
};
const { home, trail, group } = routes;
const { file, rest } = group;

// What pages get.
expectTypeOf<ParamsOf<typeof trail>>().toEqualTypeOf<{
  region: string;
  slug: string | undefined;
}>();
expectTypeOf<ParamsOf<typeof file>>().toEqualTypeOf<{
  title: string;
  id: number;
  path: string[];
}>();
expectTypeOf<ParamsOf<typeof rest>>().toEqualTypeOf<{ path: string[] }>();
expectTypeOf<QueryParamsOf<typeof trail>>().toEqualTypeOf<{ page: number; q: string }>();
expectTypeOf(home.useMatch()?.urlHash).toEqualTypeOf<string | undefined>();
expectTypeOf(home.useMatch()?.historyState).toBeUnknown();
expectTypeOf(rest.useMatch()?.urlHash).toEqualTypeOf<"top" | undefined>();
expectTypeOf(rest.useMatch()?.historyState).toEqualTypeOf<{ n: number } | undefined>();
expectTypeOf(trail.parse("/")?.queryParams.page).toEqualTypeOf<number | undefined>();

// Right links.
<Router routes={routes} renderError={({ retry }) => <button type="button" onClick={retry} />} />;
<home.Link
  id="a"
  title={signal("b")}
  class={signal("c")}
  ref={createRef<HTMLAnchorElement>()}
  role="tab"
  target="_blank"
  download
/>;
<home.Link
  preload
  replace
  activeClass="on"
  activeMatch="prefix"
  keepQueryParams={["q"]}
  onClick={(event) => event.currentTarget.href}
/>;
<trail.Link region="alps" slug={undefined} key="k">
  Alps
</trail.Link>;
<file.Link id={7} title="a" path={["a"]} queryParams={{}} />;
home.routeTo();
home.routeTo(undefined, { replace: true, silent: true });
rest.href();
rest.href({ urlHash: "top", historyState: { n: 1 } });
trail.href({ region: "alps", queryParams: { q: "a" } });

// Different routes can share a list.
[home, trail, file].map((route) => route.pattern);
[home, rest].map((route) => <route.Link key={route.pattern} />);
export const anyRoutes: Route[] = [home, trail, file];

// Wrong links, on each of the four members.
// @ts-expect-error: missing param
<trail.Link />;
// @ts-expect-error: misspelt param
<trail.Link region="alps" slugg="a" />;
// @ts-expect-error: extra param
<home.Link region="alps" />;
// @ts-expect-error: mistyped param
<file.Link id="7" title="a" path={["a"]} />;
// @ts-expect-error: a param is no attribute, so it takes no signal
<file.Link id={7} title={signal("a")} path={["a"]} />;
// @ts-expect-error: missing query key
<trail.Link region="alps" queryParams={{ page: 2 }} />;
// @ts-expect-error: misspelt query key
<trail.Link region="alps" queryParams={{ q: "a", pge: 2 }} />;
// @ts-expect-error: mistyped query key
<trail.Link region="alps" queryParams={{ q: "a", page: "2" }} />;
// @ts-expect-error: a query where there is no schema
<home.Link queryParams={{ q: "a" }} />;
// @ts-expect-error: a query where the schema is empty
<file.Link id={7} title="a" path={["a"]} queryParams={{ q: "a" }} />;
// @ts-expect-error: a Link makes its own href
<home.Link href="/" />;
// @ts-expect-error: silent is not for Links
<home.Link silent />;

for (const member of ["routeTo", "href", "redirect"] as const) {
  trail[member]({ region: "alps", queryParams: { q: "a" } });
  // @ts-expect-error: no args
  trail[member]();
  // @ts-expect-error: missing param
  trail[member]({});
  // @ts-expect-error: misspelt param
  trail[member]({ region: "alps", slugg: "a" });
  // @ts-expect-error: extra param
  home[member]({ id: "7" });
  // @ts-expect-error: mistyped param
  trail[member]({ region: 7 });
  // @ts-expect-error: a catch-all is a list
  rest[member]({ path: "a" });
  // @ts-expect-error: missing query key
  trail[member]({ region: "alps", queryParams: {} });
  // @ts-expect-error: misspelt query key
  trail[member]({ region: "alps", queryParams: { q: "a", pge: 2 } });
  // @ts-expect-error: mistyped query key
  trail[member]({ region: "alps", queryParams: { q: 1 } });
  // @ts-expect-error: wrong hash
  rest[member]({ urlHash: "bottom" });
  // @ts-expect-error: wrong state
  rest[member]({ historyState: { n: "1" } });
}

// Wrong patterns.
// @ts-expect-error: no leading slash
createRoute({ routePattern: "about", renderComponent });
// @ts-expect-error: trailing slash
createRoute({ routePattern: "/about/", renderComponent });
// @ts-expect-error: reserved name
createRoute({ routePattern: "/a/[key]", renderComponent });
// @ts-expect-error: reserved name
createRoute({ routePattern: "/[id]/[...children?]", renderComponent });
// @ts-expect-error: another router's way to write a param
createRoute({ routePattern: "/u/:id", renderComponent });
// @ts-expect-error: not a route
<Router routes={{ home: "/" }} />;

// Links take the input type, but the output type of a codec and of an unknown input.
const seconds = z.codec(z.number(), z.date(), { decode: (n) => new Date(n), encode: Number });
const rich = createRoute({
  routePattern: "/[at]",
  paramsValidator: z.object({ at: seconds }),
  searchParamsValidator: z.object({
    length: z
      .string()
      .transform((text) => text.length)
      .optional(),
    from: seconds.nullable().default(null),
    days: z.array(seconds).optional(),
    range: z.object({ to: seconds }).optional(),
    when: z.union([z.literal("now"), seconds]).optional(),
    loose: z.preprocess((value) => value, z.number()).optional(),
    safe: z.number().catch(1).optional(),
  }),
  renderComponent,
});
const at = new Date();
rich.href({
  at,
  queryParams: {
    length: "a",
    from: null,
    days: [at],
    range: { to: at },
    when: at,
    loose: 1,
    safe: 1,
  },
});
expectTypeOf(rich.useQueryParams().length).toEqualTypeOf<number | undefined>();
// @ts-expect-error: a transform's output
rich.href({ at, queryParams: { length: 1 } });
// @ts-expect-error: a codec's input
rich.href({ at, queryParams: { from: 1 } });
// @ts-expect-error: a codec's input, in a path
rich.href({ at: 1 });
// @ts-expect-error: not just anything
rich.href({ at, queryParams: { loose: "1" } });
// @ts-expect-error: nor under catch
rich.href({ at, queryParams: { safe: "1" } });
rich.useQuerySignal("from").value = at;
// @ts-expect-error: this transform has no way back
rich.useQuerySignal("length").value = 1;

// Other validators.
const others = [
  createRoute({
    routePattern: "/",
    searchParamsValidator: mini.object({ n: mini._default(mini.number(), 1) }),
    renderComponent,
  }),
  createRoute({
    routePattern: "/",
    searchParamsValidator: z3.object({ n: z3.number().catch(1) }),
    renderComponent,
  }),
  createRoute({
    routePattern: "/",
    searchParamsValidator: v.object({ n: v.optional(v.number(), 1) }),
    renderComponent,
  }),
  createRoute({
    routePattern: "/",
    searchParamsValidator: type({ n: "number = 1" }),
    renderComponent,
  }),
] as const;
for (const route of others) {
  expectTypeOf(route.useQueryParams().n).toEqualTypeOf<number>();
  route.href({ queryParams: {} });
  route.href({ queryParams: { n: 2 } });
}
// @ts-expect-error: zod/mini
others[0].href({ queryParams: { n: "2" } });
// @ts-expect-error: zod 3
others[1].href({ queryParams: { n: "2" } });
// @ts-expect-error: valibot
others[2].href({ queryParams: { n: "2" } });
// @ts-expect-error: arktype
others[3].href({ queryParams: { n: "2" } });
