import { createLayout, createRedirect, createRoute, notFound, relativeTo } from "preact-signpost";
import { person } from "../people/routes.tsx";
import { shell } from "../shell/layout.tsx";

export const section = createLayout({
  parent: () => shell,
  routePattern: "/issues",
  async guard(_, { dataOf }) {
    if (!(await dataOf(shell)).user.startsWith("ann")) throw notFound();
  },
  renderComponent: ({ children }) => children,
});

export const issue = createRoute({
  parent: section,
  routePattern: "/[id]",
  loader: ({ org }): string => person.href({ org, name: "bob" }),
  renderComponent: ({ id, loaderData }) => <h1>{`Issue ${id} of ${loaderData}`}</h1>,
});

export const old = createRedirect({
  parent: () => shell,
  routePattern: "/bugs/[id]",
  to: ({ id }) => relativeTo(shell, issue).redirect({ id }),
});
