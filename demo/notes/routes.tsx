// The small app that the server and prerender examples share.
import { createAsyncRoute, createLayout, createRoute, notFound } from "preact-signpost";
import * as z from "zod/mini";
import { fetchNote, fetchTitles } from "./api.ts";

const shell = createLayout({
  routePattern: "/",
  title: "Field notes",
  renderComponent: ({ children }) => (
    <>
      <nav>
        <routes.list.Link>Field notes</routes.list.Link>
      </nav>
      <main>{children}</main>
    </>
  ),
});

export const routes = {
  list: createRoute({
    parent: shell,
    routePattern: "/",
    searchParamsValidator: z.object({ reversed: z._default(z.boolean(), false) }),
    loader: ({ queryParams }) => fetchTitles(queryParams.reversed),
    renderComponent: ({ loaderData }) => (
      <>
        <h1>All notes</h1>
        <ul>
          {loaderData.map(({ slug, title }) => (
            <li key={slug}>
              <routes.note.Link slug={slug}>{title}</routes.note.Link>
            </li>
          ))}
        </ul>
      </>
    ),
  }),

  note: createAsyncRoute({
    parent: shell,
    routePattern: "/notes/[slug]",
    loader: async ({ slug }) => {
      const note = await fetchNote(slug);
      if (!note) throw notFound();
      return note;
    },
    title: ({ loaderData }) => loaderData.title,
    renderComponent: () => import("./Note.tsx").then((m) => <m.Note />),
  }),

  latest: createRoute({
    routePattern: "/latest",
    guard: () => {
      throw routes.note.redirect({ slug: "markup" });
    },
    renderComponent: () => null,
  }),
};
