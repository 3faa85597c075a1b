import { renderToString } from "preact-render-to-string";
import {
  createLayout,
  createMemoryHistory,
  createRedirect,
  createRoute,
  createRouter,
  Router,
  RouterProvider,
  redirect,
  relativeTo,
  useAction,
  useScrollRestoration,
} from "preact-signpost";
import { expect, test, vi } from "vitest";
import * as z from "zod";

const org = createLayout({
  routePattern: "/[org]",
  guard({ org }) {
    if (org === "shut") throw redirect("/sign-in");
  },
  renderComponent: ({ children }) => <main ref={useScrollRestoration("main")}>{children}</main>,
  renderNotFound: () => <team.Link />,
});
const to = () => team.redirect();
const routes = {
  team: createRoute({
    parent: org,
    routePattern: "/team",
    renderComponent: () => (
      <input disabled={useAction({ validator: z.object({}), run() {} }).pending} />
    ),
  }),
  moved: createRedirect({ parent: org, routePattern: "/moved", to, permanent: true }),
  lent: createRedirect({ parent: org, routePattern: "/lent", to }),
};
const team = relativeTo(org, routes.team);
const routerAt = (url) => createRouter({ routes, history: createMemoryHistory(url) });

test.each([
  ["/a/moved?utm=1", 301, "/a/team?utm=1"],
  ["/a/lent", 302, "/a/team"],
  ["/shut/moved", 302, "/sign-in"],
])("%s gives %d", async (url, status, redirect) => {
  expect(await routerAt(url).load()).toEqual({ status, redirect });
});

test.each([
  ["/a/none", 404, '<main><a href="/a/team"></a></main>', 1],
  ["/a/team", 200, "<main><input/></main>", 2],
])("%s renders, with its matches and its event", async (url, status, html, levels) => {
  const router = routerAt(url);
  const listener = vi.fn();
  router.onNavigated(listener);
  expect((await router.load()).status).toBe(status);
  const app = (
    <RouterProvider router={router}>
      <Router />
    </RouterProvider>
  );
  expect([renderToString(app), router.matches.value.length]).toEqual([html, levels]);
  expect(listener.mock.calls).toMatchObject([[{ type: "load", status }]]);
  expect(() => team.href()).toThrow("org: it is missing");
});
