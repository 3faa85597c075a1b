import { h, render } from "preact";
import { createCache, createRoute, Router } from "preact-signpost";
import { fetchItems, query, root } from "./shared.ts";

const item = createRoute({
  routePattern: "/items/[id]",
  renderComponent: ({ id }) => h("h1", null, `Detail ${id}`),
});
const list = createRoute({
  routePattern: "/",
  searchParamsValidator: query,
  cache: createCache(),
  loader: ({ queryParams }) => fetchItems(queryParams.page),
  renderComponent: ({ loaderData }) =>
    h(
      "ul",
      null,
      loaderData.map(({ id, name }) => h("li", null, h(item.Link, { id: `${id}` }, name))),
    ),
});

render(h(Router, { routes: { list, item } }), root);
