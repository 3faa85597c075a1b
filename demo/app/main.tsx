import { render } from "preact";
import { createRouter, interceptLinks, RouterProvider } from "preact-signpost";
import { config } from "zod/mini";
import { en } from "zod/v4/locales";
import { App } from "./App.tsx";
import { rewrite, routes } from "./routes.tsx";
import "./styles.css";

// zod/mini has no messages until it is given a language.
config(en());

// For the breadcrumbs, which are plain anchors.
interceptLinks();

const router = createRouter({ routes, rewrite });

render(
  <RouterProvider router={router}>
    <App />
  </RouterProvider>,
  document.getElementById("app") as HTMLElement,
);
