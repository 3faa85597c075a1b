import "./main.css";
import { render } from "preact";
import {
  createHashHistory,
  createRouter,
  preloadVisibleLinks,
  Router,
  RouterProvider,
  reloadOnChunkError,
} from "preact-signpost";
import { routes } from "./routes.ts";

const history = import.meta.env.VITE_HASH ? createHashHistory() : undefined;
const router = createRouter({ routes, history, base: import.meta.env.BASE_URL });
const stopReloading = reloadOnChunkError();
Object.assign(window, { router, routes, preloadVisibleLinks, stopReloading });

render(
  <RouterProvider router={router}>
    <Router>
      <h1>Not found</h1>
    </Router>
  </RouterProvider>,
  document.body,
);
