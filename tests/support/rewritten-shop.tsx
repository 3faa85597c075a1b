import {
  createLayout,
  createRedirect,
  createRewrite,
  createRoute,
  translatePaths,
} from "preact-signpost";
import * as z from "zod";

const page = (routePattern, options) =>
  createRoute({ routePattern, renderComponent: () => null, ...options });

/** Moves the language between the first segment and `?hl=`, and renames the shop's one word. */
const languageInQuery = createRewrite({
  input(url) {
    url.pathname = `/${url.searchParams.get("hl") ?? "en"}${url.pathname.replace("/produkte", "/products")}`;
    url.searchParams.delete("hl");
    return url;
  },
  output(url) {
    const [, lang, path] = /^\/(\w+)(.*)/.exec(url.pathname);
    url.pathname = lang === "de" ? path.replace("/products", "/produkte") : path;
    if (lang !== "en") url.searchParams.append("hl", lang);
    return url;
  },
});

/** Each kind of rewrite, with the visitor's URL for a German path and query, and for an English one. */
export const REWRITES = [
  {
    name: "translatePaths",
    rewrite: translatePaths("lang", { de: { products: "produkte" } }),
    de: (path, query) => `/app/de${path}${query ? `?${query}` : ""}`,
    en: (path, query) => `/app/en${path}${query ? `?${query}` : ""}`,
  },
  {
    name: "createRewrite",
    rewrite: languageInQuery,
    de: (path, query) => `/app${path}?${query ? `${query}&` : ""}hl=de`,
    en: (path, query) => `/app${path}${query ? `?${query}` : ""}`,
  },
];

/** A shop whose product page takes more options, and whose `/moved/[id]` redirects from a guard. */
export function createShop(options) {
  const renderComponent = ({ children }) => children;
  const shop = createLayout({ routePattern: "/[lang]", renderComponent });
  const parent = createLayout({ parent: shop, routePattern: "/products", renderComponent });
  const routes = {
    list: page("/", { parent, renderComponent: ({ lang }) => `list ${lang}` }),
    product: page("/[id]", {
      parent,
      searchParamsValidator: z.object({ n: z.number().optional() }),
      renderComponent: ({ lang, id }) => `product ${lang} ${id}`,
      ...options,
    }),
    moved: page("/moved/[id]", {
      parent: shop,
      guard({ lang, id }) {
        throw routes.product.redirect({ lang, id });
      },
    }),
    old: createRedirect({
      routePattern: "/[lang]/old/[id]",
      to: ({ id }) => routes.product.redirect({ lang: "en", id }),
    }),
  };
  return { shop, routes };
}
