import { createRoute } from "preact-signpost";
import { issue } from "../issues/routes.tsx";
import { shell } from "../shell/layout.tsx";

export const person = createRoute({
  parent: () => shell,
  routePattern: "/people/[name]",
  loader: async (_, { dataOf }) => (await dataOf(shell)).user,
  renderComponent: ({ org, name, loaderData }) => (
    <issue.Link org={org} id="2">
      Issues of {name}, seen by {loaderData.toUpperCase()}
    </issue.Link>
  ),
});
