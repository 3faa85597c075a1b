import {
  createLayout,
  createRewrite,
  createRoute,
  createRouter,
  type ParamsOf,
  type Rewrite,
  type RoutePattern,
  translatePaths,
} from "preact-signpost";
import { expectTypeOf } from "vitest";

const renderComponent = () => null;

const words = { de: { products: "produkte" }, fr: { about: "à-propos" } } as const;
const rewrite: Rewrite = translatePaths("lang", words);
createRouter({ rewrite });
createRouter({ rewrite: createRewrite({ input: (url) => url, output: () => undefined }) });
// @ts-expect-error: a string is not a URL.
createRewrite({ input: (url) => url.pathname, output: (url) => url });
// @ts-expect-error: the functions go through createRewrite.
createRouter({ rewrite: { input: (url: URL) => url, output: (url: URL) => url } });

const doc = createRoute({ routePattern: "/docs/[...path].md", renderComponent });
expectTypeOf<ParamsOf<typeof doc>>().toEqualTypeOf<{ path: string[] }>();

// A generic function passes a pattern on, and its callers keep the params and the checks.
const shop = createLayout({ routePattern: "/[lang]", renderComponent });

function page<P extends string>(routePattern: RoutePattern<P>) {
  return createRoute({ parent: shop, routePattern, renderComponent });
}

function section<P extends string>(options: { routePattern: RoutePattern<P>; title: string }) {
  return createLayout({ ...options, renderComponent });
}

const product = page("/products/[id]");
expectTypeOf<ParamsOf<typeof product>>().toEqualTypeOf<{ lang: string; id: string }>();
product.href({ lang: "de", id: "5" });
// @ts-expect-error: id is missing.
product.href({ lang: "de" });
// @ts-expect-error: a pattern starts with a slash.
page("products");

const team = section({ routePattern: "/[team]", title: "Team" });
expectTypeOf<ParamsOf<typeof team>>().toEqualTypeOf<{ team: string }>();
