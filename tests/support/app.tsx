import { render } from "preact";
import {
  createMemoryHistory,
  createRoute,
  createRouter,
  Router,
  RouterProvider,
} from "preact-signpost";
import { vi } from "vitest";

const cleanUps = [];

export function cleanUp() {
  for (const step of cleanUps.splice(0).reverse()) step();
  vi.useRealTimers();
  history.replaceState(null, "", "/");
}

/** Renders into a new element, which is unmounted after the test. */
export function mount(element) {
  const root = document.body.appendChild(document.createElement("div"));
  cleanUps.push(() => {
    render(null, root);
    root.remove();
  });
  render(element, root);
  return { root, text: () => root.textContent, rerender: (next) => render(next, root) };
}

/** A router on memory history, which is disposed after the test. */
export function makeRouter(routes, href = "/", options = {}) {
  const history = options.history ?? createMemoryHistory(href);
  const router = createRouter({ routes, history, ...options });
  cleanUps.push(router.dispose);
  return { router, address: () => history.read().url };
}

/** An app at `href`. `outside` is rendered before the `<Router>`, and `view` are its props. */
export function open(routes, href = "/", { outside, view, ...options } = {}) {
  const made = makeRouter(routes, href, options);
  const mounted = mount(
    <RouterProvider router={made.router}>
      {outside}
      <Router {...view}>not found</Router>
    </RouterProvider>,
  );
  return { ...made, ...mounted };
}

/** A route whose page shows its pattern. */
export function page(routePattern, options = {}) {
  return createRoute({ routePattern, renderComponent: () => routePattern, ...options });
}

/** Silences `console.error`, and returns a reader of what was logged. */
export function captureErrors() {
  const spy = vi.spyOn(console, "error").mockImplementation(() => {});
  return () => spy.mock.calls.map(([error]) => String(error));
}

export function thrower(value) {
  return () => {
    throw value;
  };
}
