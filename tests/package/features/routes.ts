import * as issues from "./issues/routes.tsx";
import * as people from "./people/routes.tsx";

// This file is in the circle too. Getters are read only when the router starts.
export const routes = {
  get issues() {
    return issues;
  },
  get people() {
    return people;
  },
};
