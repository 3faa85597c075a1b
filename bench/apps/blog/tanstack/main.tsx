/** @jsxImportSource react */
import {
  createRootRoute,
  createRoute,
  createRouter,
  Link,
  lazyRouteComponent,
  Outlet,
  RouterProvider,
} from "@tanstack/react-router";
import type { ReactNode } from "react";
import { createRoot } from "react-dom/client";
import {
  fetchPost,
  fetchPosts,
  fetchUser,
  listQuery,
  type Post,
  root,
  type User,
} from "../shared.ts";

const shell = createRootRoute({
  loader: fetchUser,
  staleTime: Infinity,
  component: (): ReactNode => (
    <>
      <header>{(shell.useLoaderData() as User).name}</header>
      <main>
        <Outlet />
      </main>
    </>
  ),
});

const article = createRoute({
  getParentRoute: () => shell,
  path: "/posts/$id",
  loader: ({ params }) => fetchPost(params.id),
  component: lazyRouteComponent(() => import("./Article.tsx")),
});

const list = createRoute({
  getParentRoute: () => shell,
  path: "/",
  validateSearch: listQuery,
  loaderDeps: ({ search }) => ({ page: search.page }),
  loader: ({ deps }) => fetchPosts(deps.page),
  component: (): ReactNode => (
    <ul>
      {(list.useLoaderData() as Post[]).map(({ id, title }) => (
        <li key={id}>
          <Link to="/posts/$id" params={{ id: `${id}` } as never}>
            {title}
          </Link>
        </li>
      ))}
    </ul>
  ),
});

const routeTree = shell.addChildren([list, article]);
const router = createRouter({ routeTree, scrollRestoration: true });
createRoot(root).render(<RouterProvider router={router} />);
