import "preact/debug";
import { QueryClientProvider } from "@tanstack/preact-query";
import { render } from "preact";
import { Suspense } from "preact/compat";
import { createHashHistory, createRouter, navigate, Router, RouterProvider } from "preact-signpost";
import { dialogRoutes } from "./dialog.tsx";
import { client, queryRoutes } from "./query.tsx";
import { signInRoutes } from "./sign-in.tsx";
import { suspenseRoutes } from "./suspense.tsx";

const routes = { suspenseRoutes, queryRoutes, dialogRoutes, signInRoutes };
const root = document.getElementById("app");

function start() {
  const view = (
    <Router routes={routes} renderError={({ error }) => <h1>Failed: {error.message}</h1>} />
  );
  const bounded = window.hasSuspense ? (
    <Suspense fallback={<p>fallback</p>}>{view}</Suspense>
  ) : (
    view
  );
  const app = <QueryClientProvider client={client}>{bounded}</QueryClientProvider>;
  if (location.pathname !== "/hash") return render(app, root);
  const router = createRouter({ history: createHashHistory() });
  render(<RouterProvider router={router}>{app}</RouterProvider>, root);
}

Object.assign(window, { navigate, start, stop: () => render(null, root) });
start();
