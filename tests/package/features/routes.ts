import * as issues from "./issues/routes.tsx";
import * as people from "./people/routes.tsx";

// A module's namespace is read only when the router starts, so it does not matter which ran first.
export const routes = { issues, people };
