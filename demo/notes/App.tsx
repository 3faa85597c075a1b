import type { VNode } from "preact";
import { Router, type RouterInstance, RouterProvider } from "preact-signpost";

export function App({ router }: { router: RouterInstance }): VNode {
  return (
    <RouterProvider router={router}>
      <Router>
        <h1>No such note</h1>
      </Router>
    </RouterProvider>
  );
}
