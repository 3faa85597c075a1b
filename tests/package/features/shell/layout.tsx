import { createLayout } from "preact-signpost";
import { routes } from "../routes.ts";

export const shell = createLayout({
  routePattern: "/[org]",
  loader: async ({ org }) => ({ user: `ann@${org}` }),
  renderComponent: ({ org, children }) => (
    <main>
      <routes.people.person.Link org={org} name="ann">
        Ann
      </routes.people.person.Link>
      {children}
    </main>
  ),
});
