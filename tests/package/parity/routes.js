import { h } from "preact";
import { createAsyncRoute } from "preact-signpost";
import { guard, loadPost } from "./api.js";

export const routes = {
  post: createAsyncRoute({
    routePattern: "/posts/[id]",
    earlyFetch: ({ id }) => [`/api/posts/${id}`],
    guard,
    loader: loadPost,
    renderError: ({ error }) => h("h1", null, error.name),
    renderComponent: () => import("./Post.js").then((m) => h(m.Post, { route: routes.post })),
  }),
  about: createAsyncRoute({
    routePattern: "/about",
    renderComponent: () => import("./About.js").then((m) => h(m.About)),
  }),
};
