import { type ComponentChildren, h, render } from "preact";
import { useEffect, useState } from "preact/hooks";
import { LocationProvider, Route, Router, useLocation } from "preact-iso/router";
import { fetchItems, type Item, query, root } from "./shared.ts";

// It has no loaders and no cache, so the page fetches for itself.
function List(): ComponentChildren {
  const { page } = query.parse({ page: Number(useLocation().query.page ?? 1) });
  const [items, setItems] = useState<Item[]>([]);
  useEffect(() => void fetchItems(page).then(setItems), [page]);
  return h(
    "ul",
    null,
    items.map(({ id, name }) => h("li", null, h("a", { href: `/items/${id}` }, name))),
  );
}

const Detail = ({ id }: { id?: string }): ComponentChildren => h("h1", null, `Detail ${id}`);

const routes = [
  h(Route<object>, { path: "/", component: List }),
  h(Route<{ id?: string }>, { path: "/items/:id", component: Detail }),
];
render(h(LocationProvider, null, h(Router, null, routes)), root);
