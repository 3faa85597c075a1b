// A bare `href` on a server that answers for several bases at once.
import { computed } from "@preact/signals";
import { Component, createContext } from "preact";
import { lazy, Suspense } from "preact/compat";
import { renderToString, renderToStringAsync } from "preact-render-to-string";
import {
  createAsyncRoute,
  createLayout,
  createMemoryHistory,
  createRoute,
  createRouter,
  Router,
  RouterProvider,
  redirect,
  relativeTo,
  toUrlPattern,
} from "preact-signpost";
import { expect, test, vi } from "vitest";

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const home = () => routes.home.href();
const route = (routePattern, options) =>
  createRoute({
    parent: shell,
    routePattern,
    renderComponent: ({ loaderData }) => loaderData,
    ...options,
  });

// It makes every request wait, so that the newest router is another's by the time of each step.
const shell = createLayout({
  routePattern: "/[lang]",
  guard: (_, { context }) => sleep(context.delay),
  renderComponent: ({ children }) => children,
});

class Early extends Component {
  static contextType = createContext("theme");
  href = home();
  render() {
    return this.href === home() && this.href;
  }
}

const routes = {
  home: createRoute({ routePattern: "/", renderComponent: () => null }),
  component: route("/component", { renderComponent: home }),
  class: route("/class", { renderComponent: () => <Early /> }),
  signal: route("/signal", { renderComponent: () => <>{computed(home)}</> }),
  suspended: route("/suspended", {
    renderComponent: ({ loaderData: Late }) => (
      <Suspense fallback={null}>
        <Late />
      </Suspense>
    ),
    loader: () => lazy(() => sleep(2).then(() => ({ default: home }))),
  }),
  loader: route("/loader", { loader: home }),
  awaiting: route("/awaiting", { loader: async () => [home(), await sleep(1)][0] }),
  lazy: createAsyncRoute({
    parent: shell,
    routePattern: "/lazy",
    renderComponent: async () => home(),
  }),
  pattern: route("/pattern", { loader: () => toUrlPattern(routes.home) }),
  guard: route("/guard", {
    title: home,
    guard() {
      throw redirect(home());
    },
  }),
  title: route("/title", { title: home }),
  relative: route("/relative", {
    renderComponent: () =>
      `${relativeTo(shell).href({ lang: "de" })} ${relativeTo(shell, routes.title).href()}`,
  }),
};

const routerAt = (base, path, options) =>
  createRouter({
    routes,
    base,
    history: createMemoryHistory(base + path),
    context: { delay: 0 },
    ...options,
  });
const under = (router, children = <Router />) => (
  <RouterProvider router={router}>{children}</RouterProvider>
);

/** Serves one path under three bases at once, the oldest router last. */
function serveAll(path) {
  return Promise.all(
    ["/acme", "/globex", ""].map(async (base, index) => {
      const router = routerAt(base, path, { context: { delay: 6 - 3 * index } });
      const result = await router.load();
      const html = await renderToStringAsync(under(router));
      return { ...result, html: html.replace(/<!--.*?-->/g, "") };
    }),
  );
}

test.each([
  ["component", "html"],
  ["class", "html"],
  ["signal", "html"],
  ["suspended", "html"],
  ["loader", "html"],
  ["awaiting", "html"],
  ["lazy", "html"],
  ["pattern", "html"],
  ["guard", "redirect"],
  ["title", "title"],
])("concurrent requests for /%s each have their own base", async (name, key) => {
  const warn = vi.spyOn(console, "warn");
  const answers = await serveAll(`/en/${name}`);
  expect(answers.map((answer) => answer[key])).toEqual(["/acme/", "/globex/", "/"]);
  expect(warn).not.toHaveBeenCalled();
});

test("relativeTo reads the page of the request that is rendering", async () => {
  const [acme, globex] = await serveAll("/fr/relative?q=1");
  expect([acme.html, globex.html]).toEqual([
    "/acme/de/relative?q=1 /acme/fr/title",
    "/globex/de/relative?q=1 /globex/fr/title",
  ]);
});

test("a provider inside another has its own base, and gives the outer one back", () => {
  const Href = () => `${home()} `;
  const [outer, inner] = [routerAt("/outer", "/"), routerAt("/inner", "/")];
  routerAt("/newest", "/");
  const html = renderToString(
    under(outer, [<Href key="a" />, under(inner, <Href />), <Early key="b" />]),
  );
  expect(html).toBe("/outer/ /inner/ /outer/");
});

test("in a widget, the host's routes have the host's base and its own have none", () => {
  const step = createRoute({ routePattern: "/step", renderComponent: () => null });
  const Hrefs = () => `${home()} ${step.href()}`;
  const host = routerAt("/host", "/");
  const widget = createRouter({ routes: { step }, embedded: true });
  routerAt("/newest", "/");
  expect(renderToString(under(host, under(widget, <Hrefs />)))).toBe("/host/ /step");
});

test("elsewhere it has the newest base, and the full build warns once", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const old = routerAt("/old", "/");
  routerAt("/newest", "/");
  renderToString(under(old, "text"));
  expect(home()).toBe("/newest/");

  const Broken = () => {
    throw new Error("broken");
  };
  expect(() => renderToString(under(old, <Broken />))).toThrow("broken");
  await sleep(0);
  expect(home()).toBe("/newest/");
  expect(() => relativeTo(shell).href()).toThrow("is not shown");

  const warning = expect.stringMatching(/"\/old" and "\/newest".*before the first await/);
  expect(warn.mock.calls).toEqual(process.env.BUILD === "full" ? [[warning]] : []);
});
