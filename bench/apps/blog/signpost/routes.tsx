import { createAsyncRoute, createCache, createLayout, createRoute } from "preact-signpost";
import { fetchPost, fetchPosts, fetchUser, listQuery } from "../shared.ts";

const shell = createLayout({
  routePattern: "/",
  earlyFetch: () => ["/api/me"],
  loader: fetchUser,
  renderComponent: ({ loaderData, children }) => (
    <>
      <header>{loaderData.name}</header>
      <main>{children}</main>
    </>
  ),
});

export const article = createAsyncRoute({
  parent: shell,
  routePattern: "/posts/[id]",
  earlyFetch: ({ id }) => [`/api/posts/${id}`],
  loader: ({ id }) => fetchPost(id),
  renderComponent: () => import("./Article.tsx").then((m) => <m.Article />),
});

export const list = createRoute({
  parent: shell,
  routePattern: "/",
  cache: createCache(),
  searchParamsValidator: listQuery,
  earlyFetch: (_, search) => [`/api/posts?page=${search.get("page") ?? 1}`],
  loader: ({ queryParams }) => fetchPosts(queryParams.page),
  renderComponent: ({ loaderData }) => (
    <ul>
      {loaderData.map(({ id, title }) => (
        <li key={id}>
          <article.Link id={`${id}`}>{title}</article.Link>
        </li>
      ))}
    </ul>
  ),
});
