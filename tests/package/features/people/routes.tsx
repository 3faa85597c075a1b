import { createRoute } from "preact-signpost";
import { issue } from "../issues/routes.tsx";
import { shell } from "../shell/layout.tsx";

export const person = createRoute({
  parent: () => shell,
  routePattern: "/people/[name]",
  renderComponent: ({ org, name }) => (
    <issue.Link org={org} id="2">
      Issues of {name}
    </issue.Link>
  ),
});
